package dev.rawreel.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Some of a source's frames, with the metadata that a selection changes kept true. */
public final class Selection extends ForwardingSource {

    private final FrameSource source;
    private final FrameRange range;
    private final int count;
    private final boolean uniform;
    private final Optional<Instant> firstTime;

    private Selection(FrameSource source, FrameRange range, int count) throws IOException {
        this.source = source;
        this.range = range;
        this.count = count;
        uniform = source.isUniform()
                || IntStream.range(1, count).allMatch(frame -> shape(frame).equals(shape(0)));
        firstTime = info(0).time();
    }

    public static FrameSource of(FrameSource source, FrameChoice choice) throws IOException {
        FrameRange range = choice.rangeIn(source);
        int count = range.count(source.frameCount());
        if (count == 0) {
            throw new RefusedException(
                    Reason.NO_SUCH_FRAMES,
                    source.name() + ": has no frame " + range.first() + "; choose from 0 to "
                            + (source.frameCount() - 1));
        }
        return count == source.frameCount() ? source : new Selection(source, range, count);
    }

    public static FrameSource single(FrameSource source, int frame) throws IOException {
        return of(source, new FrameRange(frame, frame + 1, 1));
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    int indexOf(int frame) {
        return range.first() + Objects.checkIndex(frame, count) * range.step();
    }

    @Override
    public int frameCount() {
        return count;
    }

    @Override
    public boolean isUniform() {
        return uniform;
    }

    @Override
    public Metadata metadata(int frame) {
        Metadata whole = super.metadata(frame);
        Metadata part = whole.with(MetadataKey.SERIES_AXES, null);
        if (count > 1) {
            part = part.with(
                    MetadataKey.FRAME_RATE,
                    whole.get(MetadataKey.FRAME_RATE)
                            .map(rate -> rate / range.step())
                            .orElse(null));
        }
        // Without frame times the start is the only date there is, but it must not pass for one later frame's time.
        boolean startsLater = range.first() > 0
                && whole.get(MetadataKey.START_TIME).isPresent()
                && (firstTime.isPresent() || count == 1);
        return startsLater ? part.with(MetadataKey.START_TIME, firstTime.orElse(null)) : part;
    }
}
