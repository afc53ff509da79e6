package dev.rawreel.testing;

import dev.rawreel.format.FrameList;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A whole recording in memory. */
public record Reel(List<Frame> frames, Metadata metadata) {

    public static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

    public static Reel of(Frame... frames) {
        return new Reel(List.of(frames), Metadata.EMPTY);
    }

    public static Reel of(FrameSource source) throws IOException {
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < source.frameCount(); i++) {
            frames.add(source.frame(i));
        }
        return new Reel(frames, source.metadata());
    }

    /** Frames of small, different values, a second apart from {@link #NOON}. */
    public static Reel counting(FrameShape shape, int count) {
        return new Reel(
                IntStream.range(0, count)
                        .mapToObj(frame -> Frame.of(
                                        shape,
                                        IntStream.range(0, shape.sampleCount())
                                                .map(i -> (i + 10 * frame) % 120 + 2)
                                                .toArray())
                                .withTime(NOON.plusSeconds(frame)))
                        .toList(),
                Metadata.EMPTY);
    }

    public static FrameShape words(int width, int height) {
        return FrameShape.of(width, height, SampleType.UINT16);
    }

    public <T> Reel with(MetadataKey<T> key, T value) {
        return new Reel(frames, metadata.with(key, value));
    }

    public Reel withInfos(IntFunction<FrameInfo> infos) {
        return new Reel(
                IntStream.range(0, frames.size())
                        .mapToObj(i -> frames.get(i).withInfo(infos.apply(i)))
                        .toList(),
                metadata);
    }

    public FrameSource source() {
        return new FrameList(frames, metadata);
    }

    public FrameShape shape() {
        return frames.get(0).shape();
    }

    public int[] samples(int frame) {
        return frames.get(frame).toIntArray();
    }

    public FrameInfo info(int frame) {
        return frames.get(frame).info();
    }

    /** Each frame's time as text, or "none". */
    public List<String> times() {
        return frames.stream()
                .map(frame -> frame.info().time().map(Instant::toString).orElse("none"))
                .toList();
    }

    public List<ByteBuffer> bits() {
        return frames.stream().map(Frame::samples).toList();
    }

    /** Short, since a failing property prints it. */
    @Override
    public String toString() {
        return frames.size() + " frames, from " + frames.subList(0, Math.min(4, frames.size())) + " " + metadata;
    }
}
