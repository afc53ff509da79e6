package dev.rawreel.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.archive.bag.InventoryFuzzing;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.restore.RewriteCheck;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.SettingsFuzzing;
import dev.rawreel.format.avi.AviFormat;
import dev.rawreel.format.esd.EmiFuzzing;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Options;
import dev.rawreel.model.RawreelException;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.util.List;

/**
 * Feeds any bytes to one of our parsers and uses whatever comes out. Each method returns normally for a result and for
 * one of our exceptions, so anything that it throws is a bug. Jazzer and the seeded mutation properties share these.
 */
public final class FuzzTargets {

    private static final int LARGEST_FRAME = 1 << 20;
    private static final int MOST_FRAMES = 64;

    private static final List<String> TARGETS = List.of("ser", "seq", "cine", "esd", "fits", "tiff", "avi");

    /** What would go on to ffmpeg ends here, after our own walk through its chunks. */
    private static final Format WITHOUT_FFMPEG = new AviFormat((source, options) -> {
        throw source.error("needs a decoder");
    });

    private FuzzTargets() {}

    /** Jazzer's entry point. The system property {@code rawreel.fuzz} names a format, or one of the other parsers. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        String parser = System.getProperty("rawreel.fuzz");
        switch (parser) {
            case "emi" -> EmiFuzzing.parse(bytes);
            case "inventory" -> InventoryFuzzing.parse(bytes);
            case "settings" -> SettingsFuzzing.parse(bytes);
            case "restore" -> RestoreFuzzing.rebuild(bytes);
            default -> {
                if (Formats.named(parser).probe(Bytes.view(bytes)) != Format.Match.NO) {
                    recording(bytes);
                }
            }
        }
    }

    public static void recording(byte[] bytes) throws IOException {
        Stored file = Stored.of(bytes);
        FormatReader reader;
        try {
            if (WITHOUT_FFMPEG.probe(Bytes.view(bytes)) != Format.Match.NO) {
                WITHOUT_FFMPEG.open(new MemorySource("in", bytes), Options.NONE).close();
            }
            reader = file.reader();
            reader.header();
            reader.inventory();
            reader.frameRate();
            for (int frame = 0; frame < Math.min(MOST_FRAMES, reader.frameCount()); frame++) {
                reader.info(frame);
                reader.frameFields(frame);
            }
        } catch (RawreelException refused) {
            return;
        }
        if (reader.frameCount() <= MOST_FRAMES && reader.largestFrameBytes() <= LARGEST_FRAME) {
            attempt(() -> RewriteCheck.verify(file.open(), Job.INLINE));
            attempt(() -> Stored.of(file.rewritten()).reader());
            attempt(() -> file.edit(Stored.frames("::2")));
            attempt(() -> file.edit(Stored.crop(0, 0, 1, 1)));
            attempt(() -> file.convert(Target.of(TARGETS.get(bytes.length % TARGETS.size()), null)));
            attempt(() -> file.convert(Stored.frames("0"), Target.of("sbig", null)));
        }
    }

    static void attempt(Step step) throws IOException {
        try {
            step.run();
        } catch (RawreelException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    @FunctionalInterface
    interface Step {
        Object run() throws IOException;
    }
}
