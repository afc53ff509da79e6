package dev.rawreel.convert.edit;

import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Gives back the one channel that a program stored three times over, as some do with a mosaic. */
public final class EqualChannels implements SampleEdit {
    private static final int CHANNELS = 3;

    /** Whether a settings file calls colour frames raw, and the first is a picture in three equal channels. */
    static boolean holdRawFrames(FrameSource source) throws IOException {
        if (source.frameCount() == 0
                || source.shape().channels() != CHANNELS
                || source.origin(0)
                        .flatMap(origin -> origin.reader().settings())
                        .filter(CaptureSettings::isRaw)
                        .isEmpty()) {
            return false;
        }
        try {
            ByteBuffer plane = new Edited(source, new EqualChannels()).frame(0).samples();
            return IntStream.range(1, plane.limit()).anyMatch(at -> plane.get(at) != plane.get(0));
        } catch (RefusedException | InputException colouredOrUnreadable) {
            return false;
        }
    }

    @Override
    public FrameShape shape(FrameShape from) {
        return from.channels() == 1 ? from : from.withColor(ColorLayout.MONO);
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) throws RefusedException {
        if (from.channels() == 1) {
            out.put(0, in, 0, to.byteCount());
            return;
        }
        int size = to.sampleType().bytes();
        byte[] pixels = new byte[from.rowBytes()];
        byte[] row = new byte[to.rowBytes()];
        for (int y = 0; y < to.height(); y++) {
            in.get(y * pixels.length, pixels);
            int differences = 0;
            for (int part = 0; part < size; part++) {
                for (int x = 0; x < to.width(); x++) {
                    int at = CHANNELS * size * x + part;
                    row[size * x + part] = pixels[at];
                    differences |= (pixels[at] ^ pixels[at + size]) | (pixels[at] ^ pixels[at + 2 * size]);
                }
            }
            if (differences != 0) {
                throw new RefusedException(
                        RefusedException.Reason.INVALID_OPTION,
                        null,
                        "is in colour, with three channels that differ, so it is no mosaic; leave the Bayer pattern out");
            }
            out.put(y * row.length, row);
        }
    }
}
