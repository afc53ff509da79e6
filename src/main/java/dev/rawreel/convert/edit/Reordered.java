package dev.rawreel.convert.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Timeline;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.util.Optional;

/** A source's frames in another order. */
final class Reordered extends ForwardingSource {
    private final FrameSource source;
    private final int[] order;

    private Reordered(FrameSource source, int[] order) {
        this.source = source;
        this.order = order;
    }

    static FrameSource byTime(FrameSource source) throws IOException {
        Optional<int[]> order = Timeline.of(source).timeOrder();
        return order.isPresent() ? new Reordered(source, order.get()) : source;
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    int indexOf(int frame) {
        return order[frame];
    }

    @Override
    public Metadata metadata(int frame) {
        return super.metadata(frame).with(MetadataKey.SERIES_AXES, null);
    }
}
