package dev.rawreel.convert.edit;

import dev.rawreel.model.Channel;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;

/** Keeps one colour of each pixel, or one part of each complex sample. */
public record ChannelPick(Channel channel) implements SampleEdit {

    @Override
    public FrameShape shape(FrameShape from) throws RefusedException {
        boolean ofComplex = channel == Channel.REAL || channel == Channel.IMAGINARY;
        if (ofComplex ? !from.sampleType().isComplex() : from.channels() == 1) {
            throw new RefusedException(
                    Reason.UNSUITABLE_FRAMES,
                    null,
                    "its " + from + " frames have no " + channel + " channel",
                    !ofComplex && from.color().isMosaic() ? new String[] {"debayer"} : new String[0]);
        }
        if (ofComplex) {
            return from.withSampleType(
                    from.sampleType() == SampleType.COMPLEX64 ? SampleType.FLOAT32 : SampleType.FLOAT64);
        }
        return from.withColor(ColorLayout.MONO);
    }

    @Override
    public void apply(FrameShape from, ByteBuffer in, FrameShape to, ByteBuffer out) {
        int size = to.sampleType().bytes();
        int parts = from.byteCount() / to.byteCount();
        int chosen = switch (channel) {
            case RED, REAL -> 0;
            case GREEN, IMAGINARY -> 1;
            case BLUE -> 2;
        };
        for (int part = 0; part < size; part++) {
            for (int i = 0; i < to.sampleCount(); i++) {
                out.put(i * size + part, in.get((i * parts + chosen) * size + part));
            }
        }
    }
}
