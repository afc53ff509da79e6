package dev.rawreel.convert.edit;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** One frame's crop where each frame has its own, so that no header can say where a pixel of the sensor has gone. */
record Centering(Crop crop) implements SampleEdit {
    @Override
    public FrameShape shape(FrameShape from) throws RefusedException {
        return crop.shape(from);
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
        crop.apply(from, in, to, out);
    }

    @Override
    public void read(FrameSource source, int frame, FrameShape to, ByteBuffer out, Scratch scratch) throws IOException {
        crop.read(source, frame, to, out, scratch);
    }

    @Override
    public Calibration calibration(FrameShape from, Calibration calibration) {
        return crop.calibration(from, calibration);
    }

    @Override
    public Derivation derive(FrameShape from, Derivation before) {
        return crop.derive(from, before).wandering();
    }
}
