package dev.rawreel.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Scans;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Position;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Scan;
import dev.rawreel.model.SeriesAxis;
import dev.rawreel.model.Warning;
import dev.rawreel.text.Plurals;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The same frames as a scan, with axes and positions as TIA gives them: Y points up, and a position is a cell's centre. */
final class Scanned extends ForwardingSource {

    private static final String METRES = "meters";

    private final FrameSource source;
    private final Scan scan;
    private final List<SeriesAxis> axes;

    /** Positions that were measured stay. */
    private final boolean hasPositions;

    private Scanned(FrameSource source, Scan scan) throws IOException {
        this.source = source;
        this.scan = scan;
        List<SeriesAxis> before = Scans.axes(source.metadata());
        List<SeriesAxis> grid = Stream.of(
                        new SeriesAxis(
                                scan.columns(),
                                Scans.POSITION,
                                scan.step()
                                        .map(step -> new Axis(0, step.x(), 0, METRES))
                                        .orElse(Axis.INDEX)),
                        new SeriesAxis(
                                scan.rows(),
                                Scans.POSITION,
                                scan.step()
                                        .map(step -> new Axis(0, -step.y(), scan.rows(), METRES))
                                        .orElse(Axis.INDEX)))
                .limit(scan.rows() == 1 ? 1 : 2)
                .toList();
        axes = scan.step().isEmpty() && sizes(before).equals(sizes(grid)) ? before : grid;
        hasPositions = anyPosition(source);
    }

    static FrameSource of(FrameSource source, Scan scan, Findings findings) throws IOException {
        int places = scan.columns() * scan.rows();
        String counts = "a scan of " + scan.columns() + "x" + scan.rows() + " has " + Plurals.count(places, "place")
                + " for " + Plurals.count(source.frameCount(), "frame");
        if (places < source.frameCount() || places > Limits.FRAME_COUNT) {
            throw new RefusedException(Reason.INVALID_OPTION, source.name() + ": " + counts);
        }
        if (places > source.frameCount()) {
            findings.warn(Warning.Kind.NOTICE, counts + ", so it is an aborted one");
        }
        Scanned scanned = new Scanned(source, scan);
        List<SeriesAxis> before = Scans.axes(source.metadata());
        if (scan.step().isEmpty()
                && !before.equals(scanned.axes)
                && before.stream().anyMatch(axis -> !axis.axis().unit().isEmpty())) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the step of its own scan does not carry over to another grid",
                    "scan-step SIZE");
        }
        return scanned;
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public Metadata metadata(int frame) {
        return source.metadata(frame).with(MetadataKey.SERIES_AXES, axes);
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        FrameInfo info = source.info(frame);
        int row = frame / scan.columns();
        return scan.step()
                .filter(any -> !hasPositions)
                .map(step -> info.withPosition(
                        new Position((frame % scan.columns() + 0.5) * step.x(), (scan.rows() - row - 0.5) * step.y())))
                .orElse(info);
    }

    private static List<Integer> sizes(List<SeriesAxis> axes) {
        return axes.stream().map(SeriesAxis::size).toList();
    }

    private static boolean anyPosition(FrameSource source) throws IOException {
        for (int frame = 0; frame < source.frameCount(); frame++) {
            if (source.info(frame)
                    .position()
                    .filter(place -> place.x() != 0 || place.y() != 0)
                    .isPresent()) {
                return true;
            }
        }
        return false;
    }
}
