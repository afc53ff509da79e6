package dev.rawreel.convert.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Several sources of one shape, one after the other. */
public final class Joined extends ForwardingSource {

    private final List<FrameSource> parts;

    /** The index of each part's first frame, and then the frame count. */
    private final int[] starts;

    private Joined(List<FrameSource> parts, int[] starts) {
        this.parts = parts;
        this.starts = starts;
    }

    /** Joins sources that each have at least one frame. */
    public static FrameSource of(List<FrameSource> parts) throws RefusedException {
        FrameSource first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        int[] starts = new int[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            FrameSource part = parts.get(i);
            if (!part.isUniform() || !part.shape().equals(first.shape())) {
                throw new RefusedException(
                        Reason.MIXED_SHAPES,
                        part.name(),
                        "has " + (part.isUniform() ? part.shape() + " frames" : "frames of several shapes") + ", but "
                                + first.name() + " starts with " + first.shape()
                                + "; only inputs of one shape can be joined, so convert them one by one");
            }
            starts[i + 1] = starts[i] + part.frameCount();
            if (starts[i + 1] > Limits.FRAME_COUNT) {
                throw new RefusedException(
                        Reason.TOO_LARGE,
                        part.name(),
                        "joining it would pass the limit of " + Limits.FRAME_COUNT + " frames");
            }
        }
        return new Joined(List.copyOf(parts), starts);
    }

    @Override
    FrameSource sourceOf(int frame) {
        return parts.get(partOf(frame));
    }

    @Override
    int indexOf(int frame) {
        return frame - starts[partOf(frame)];
    }

    @Override
    public String name() {
        return super.name() + " and " + (parts.size() - 1) + " more";
    }

    @Override
    public int frameCount() {
        return starts[parts.size()];
    }

    @Override
    public boolean isSequential() {
        return parts.stream().anyMatch(FrameSource::isSequential);
    }

    @Override
    public Metadata metadata(int frame) {
        return super.metadata(frame).with(MetadataKey.SERIES_AXES, null);
    }

    private int partOf(int frame) {
        int found = Arrays.binarySearch(starts, Objects.checkIndex(frame, frameCount()));
        return found >= 0 ? found : -found - 2;
    }
}
