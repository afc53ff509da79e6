package dev.rawreel.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** The same frames, earlier or later. */
final class Shifted extends ForwardingSource {
    private final FrameSource source;
    private final Duration shift;

    Shifted(FrameSource source, Duration shift) {
        this.source = source;
        this.shift = shift;
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public Metadata metadata(int frame) {
        Metadata metadata = source.metadata(frame);
        return metadata.with(
                MetadataKey.START_TIME,
                metadata.get(MetadataKey.START_TIME)
                        .map(time -> time.plus(shift))
                        .orElse(null));
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        FrameInfo info = source.info(frame);
        return info.withTime(info.time().map(time -> time.plus(shift)).orElse(null));
    }

    @Override
    public Optional<Origin> origin(int frame) {
        return source.origin(frame)
                .map(origin -> new Origin(
                        origin.reader(), origin.frame(), origin.timeShift().plus(shift)));
    }
}
