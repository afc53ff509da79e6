package dev.rawreel.convert.capture;

import dev.rawreel.codec.RasterCodec;
import dev.rawreel.convert.Pump;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.atomic.Access;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The file beside an output in which its frames wait. It is a recording itself, so a kill loses none of them. */
final class CaptureJournal {
    private CaptureJournal() {}

    /** What lays out the journal's header, and a record for the latest frame. */
    static Pump pumpFor(FrameSource latest) throws IOException {
        FormatWriter writer = Formats.journal()
                .writer(new WriteRequest(latest, Encoding.UNCOMPRESSED, Map.of(), List.of(), new Findings()));
        return new Pump(latest, writer, Encoding.UNCOMPRESSED, false);
    }

    /** Starts a journal under the first free name, since one that is taken may be all that is left of a capture. */
    static FrameLog create(Path output, Pump pump) throws IOException {
        Path file = claimName(output);
        FrameLog log = new FrameLog(file, 0, pump.frames().shape(), RasterCodec.PLAIN);
        try {
            pump.writer().writeHeader(log::write);
            return log;
        } catch (IOException e) {
            log.close();
            Files.delete(file);
            throw e;
        }
    }

    private static Path claimName(Path output) throws IOException {
        Access access = Access.of(Files.exists(output) ? List.of(output) : List.of(), output);
        for (int number = 1; ; number++) {
            try {
                return Files.createFile(
                        output.resolveSibling(output.getFileName() + (number == 1 ? "" : "." + number) + "."
                                + Formats.journal().extensions().get(0)),
                        access.forFile(output));
            } catch (FileAlreadyExistsException taken) {
                // The next number may be free.
            }
        }
    }
}
