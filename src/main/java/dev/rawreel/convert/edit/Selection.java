package dev.rawreel.convert.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Scans;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Axis;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Some of a source's frames, with the metadata that a selection changes kept true. */
public final class Selection extends ForwardingSource {

    private final FrameSource source;
    private final IntUnaryOperator indexes;
    private final int count;

    /** By how much the nominal frame rate falls. */
    private final int step;

    private final boolean uniform;
    private final Optional<Instant> firstTime;
    private final List<SeriesAxis> scan;

    private Selection(FrameSource source, IntUnaryOperator indexes, int count, int step) throws IOException {
        this.source = source;
        this.indexes = indexes;
        this.step = step;
        this.count = count;
        uniform = source.isUniform()
                || IntStream.range(1, count).allMatch(frame -> shape(frame).equals(shape(0)));
        firstTime = info(0).time();
        scan = count == 1 ? List.of() : subgrid(Scans.axes(source.metadata()));
    }

    public static FrameSource of(FrameSource source, FrameChoice choice) throws IOException {
        return choice.from(source);
    }

    static FrameSource of(FrameSource source, IntUnaryOperator indexes, int count, int step) throws IOException {
        return count == source.frameCount() ? source : new Selection(source, indexes, count, step);
    }

    /** Frames at any rising indexes. */
    public static FrameSource of(FrameSource source, int[] frames) throws IOException {
        return of(source, frame -> frames[frame], frames.length, 1);
    }

    public static FrameSource single(FrameSource source, int frame) throws IOException {
        return of(source, only -> frame, 1, 1);
    }

    /** The number of a frame of what {@link #of} gave in the source that it was given, as a range counts. */
    public static int indexIn(FrameSource source, FrameSource selected, int frame) {
        return SoundFrames.listedIndex(
                source, selected instanceof Selection some && !some.equals(source) ? some.indexOf(frame) : frame);
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    int indexOf(int frame) {
        return indexes.applyAsInt(Objects.checkIndex(frame, count));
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
        Metadata part = whole.with(MetadataKey.SERIES_AXES, scan.isEmpty() ? null : scan);
        if (count > 1) {
            part = part.with(
                    MetadataKey.FRAME_RATE,
                    whole.get(MetadataKey.FRAME_RATE).map(rate -> rate / step).orElse(null));
        }
        // Without frame times the start is the only date there is, but it must not pass for one later frame's time.
        boolean startsLater = indexOf(0) > 0
                && whole.get(MetadataKey.START_TIME)
                        .or(() -> source.metadata().get(MetadataKey.START_TIME))
                        .isPresent()
                && (firstTime.isPresent() || count == 1);
        return startsLater ? part.with(MetadataKey.START_TIME, firstTime.orElse(null)) : part;
    }

    /** The axes along which the frames still lie, if they are evenly spaced rows and columns of the scan. */
    private List<SeriesAxis> subgrid(List<SeriesAxis> axes) {
        List<SeriesAxis> kept = new ArrayList<>();
        long stride = 1;
        long places = 1;
        for (SeriesAxis each : axes) {
            long faster = stride;
            int size = Math.max(1, each.size());
            int[] at = IntStream.range(0, count)
                    .map(frame -> (int) (indexOf(frame) / faster % size))
                    .sorted()
                    .distinct()
                    .toArray();
            stride = Math.min(stride * size, Integer.MAX_VALUE);
            places = Math.min(places * at.length, Integer.MAX_VALUE);
            if (at.length > 1) {
                int gap = at[1] - at[0];
                if (IntStream.range(1, at.length).anyMatch(i -> at[i] - at[i - 1] != gap)) {
                    return List.of();
                }
                Axis axis = each.axis();
                double start = axis.offset() + ((double) at[0] - axis.element()) * axis.delta();
                kept.add(new SeriesAxis(
                        at.length,
                        each.description(),
                        axis.equals(Axis.INDEX)
                                ? axis
                                : new Axis(start, Decimals.scale(axis.delta(), gap), 0, axis.unit())));
            }
        }
        return places == count ? kept : List.of();
    }
}
