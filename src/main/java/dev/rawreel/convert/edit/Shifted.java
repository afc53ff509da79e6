package dev.rawreel.convert.edit;

import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** The same frames, earlier or later. */
final class Shifted extends ForwardingSource {
    private final FrameSource source;
    private final Duration shift;

    private Shifted(FrameSource source, Duration shift) {
        this.source = source;
        this.shift = shift;
    }

    /** Frames that have no time stay as they are, and their file gets a warning. */
    static FrameSource of(FrameSource source, Duration shift) throws IOException {
        if (source.frameCount() == 0 || hasTimes(source)) {
            return new Shifted(source, shift);
        }
        source.origin(0)
                .ifPresent(origin -> origin.reader()
                        .findings()
                        .warn(
                                Warning.Kind.NOTICE,
                                "has no times to shift: no start time or frame time was read from it"));
        return source;
    }

    private static boolean hasTimes(FrameSource source) throws IOException {
        boolean found = source.metadata().get(MetadataKey.START_TIME).isPresent()
                || source.origin(0)
                        .flatMap(origin -> origin.reader().settings())
                        .flatMap(CaptureSettings::span)
                        .isPresent();
        for (int frame = 0; !found && frame < source.frameCount(); frame++) {
            found = source.info(frame).time().isPresent();
        }
        return found;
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
