package dev.rawreel.convert.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Scans;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The same frames as a scan, with axes and positions as TIA gives them: Y points up, and a position is a cell's centre. */
final class Scanned extends ForwardingSource {

    private static final String METRES = "meters";

    /** A position is on a grid within this share of a step. */
    private static final double ON_GRID = 0.01;

    private final FrameSource source;
    private final List<SeriesAxis> axes;

    /** Null if the frames keep their positions. */
    private final @Nullable Raster places;

    /** The places of a scan, from the corner at its top left. */
    private record Raster(int columns, Position corner, double stepX, double stepY) {

        /** Empty unless the axes are a scan's, in metres. */
        static Optional<Raster> of(List<SeriesAxis> axes) {
            if (axes.isEmpty()
                    || axes.size() > 2
                    || !axes.stream().allMatch(each -> each.axis().unit().equals(METRES))) {
                return Optional.empty();
            }
            Axis x = axes.get(0).axis();
            Axis y = axes.size() == 2 ? axes.get(1).axis() : new Axis(0, -x.delta(), 1, METRES);
            Position corner = new Position(x.offset() - x.element() * x.delta(), y.offset() - y.element() * y.delta());
            return Optional.of(new Raster(Math.max(1, axes.get(0).size()), corner, x.delta(), -y.delta()));
        }

        static Raster from(Position first, int columns, double stepX, double stepY) {
            return new Raster(columns, new Position(first.x() - stepX / 2, first.y() + stepY / 2), stepX, stepY);
        }

        Position at(int frame) {
            int row = frame / columns;
            return new Position(corner.x() + (frame % columns + 0.5) * stepX, corner.y() - (row + 0.5) * stepY);
        }

        boolean holds(FrameSource frames) throws IOException {
            for (int frame = 0; frame < frames.frameCount(); frame++) {
                Position wanted = at(frame);
                Position found = positionOf(frames, frame);
                if (!(Math.abs(found.x() - wanted.x()) <= ON_GRID * stepX
                        && Math.abs(found.y() - wanted.y()) <= ON_GRID * stepY)) {
                    return false;
                }
            }
            return stepX > 0 && stepY > 0;
        }

        List<SeriesAxis> axes(int rows) {
            return Stream.of(
                            new SeriesAxis(columns, Scans.POSITION, new Axis(corner.x(), stepX, 0, METRES)),
                            new SeriesAxis(
                                    rows, Scans.POSITION, new Axis(corner.y() - rows * stepY, -stepY, rows, METRES)))
                    .limit(rows == 1 ? 1 : 2)
                    .toList();
        }
    }

    private Scanned(FrameSource source, List<SeriesAxis> axes, @Nullable Raster places) {
        this.source = source;
        this.axes = axes;
        this.places = places;
    }

    static FrameSource of(FrameSource source, Scan scan, Findings findings) throws IOException {
        int places = scan.columns() * scan.rows();
        String counts = "a scan of " + scan.columns() + "x" + scan.rows() + " has " + Plurals.count(places, "place")
                + " for " + Plurals.count(source.frameCount(), "frame");
        if (places < source.frameCount() || places > Limits.FRAME_COUNT) {
            throw new RefusedException(Reason.INVALID_OPTION, source.name(), counts);
        }
        if (places > source.frameCount()) {
            findings.warn(Warning.Kind.NOTICE, counts + ", so it is an aborted one");
        }
        return scan.step().isPresent()
                ? withStep(source, scan, scan.step().get(), findings)
                : withoutStep(source, scan, findings);
    }

    /** The scan keeps its corner. Positions that followed from its old grid follow the new one, and others stay. */
    private static Scanned withStep(FrameSource source, Scan scan, Step step, Findings findings) throws IOException {
        // A choice of frames takes the axes away, but may leave whole rows of the file's own grid.
        Optional<Raster> old = Raster.of(Scans.axes(source.metadata())).or(() -> Raster.of(axesOfFile(source)));
        // Then, as in a line profile, only the positions say where the grid lies.
        if (old.isPresent() && anyPosition(source) && !old.get().holds(source)) {
            old = Optional.of(Raster.from(positionOf(source, 0), old.get().columns, old.get().stepX, old.get().stepY));
        }
        boolean measured = anyPosition(source);
        Raster raster = old.isEmpty() && measured
                ? Raster.from(positionOf(source, 0), scan.columns(), step.x(), step.y())
                : new Raster(
                        scan.columns(),
                        old.map(Raster::corner).orElse(new Position(0, scan.rows() * step.y())),
                        step.x(),
                        step.y());
        if (measured && raster.holds(source)) {
            return new Scanned(source, raster.axes(scan.rows()), null);
        }
        boolean stay = measured && !(old.isPresent() && old.get().holds(source));
        if (stay) {
            findings.warn(Warning.Kind.NOTICE, "its frames keep their own positions, which are not those of this grid");
        }
        return new Scanned(source, raster.axes(scan.rows()), stay ? null : raster);
    }

    /** The step comes from the scan's own axes or from its positions, if either fits. */
    private static Scanned withoutStep(FrameSource source, Scan scan, Findings findings) throws IOException {
        List<SeriesAxis> bare = Stream.of(scan.columns(), scan.rows())
                .limit(scan.rows() == 1 ? 1 : 2)
                .map(size -> new SeriesAxis(size, Scans.POSITION, Axis.INDEX))
                .toList();
        List<SeriesAxis> before = Scans.axes(source.metadata());
        if (sizes(before).equals(sizes(bare))) {
            return new Scanned(source, before, null);
        }
        Position first = positionOf(source, 0);
        double across = positionOf(source, 1).x() - first.x();
        double down = first.y() - positionOf(source, scan.columns()).y();
        Raster raster = Raster.from(
                first, scan.columns(), scan.columns() == 1 ? down : across, Double.isNaN(down) ? across : down);
        if (raster.holds(source)) {
            return new Scanned(source, raster.axes(scan.rows()), null);
        }
        if (anyPosition(source)
                || axesOfFile(source).stream()
                        .anyMatch(axis -> !axis.axis().unit().isEmpty())) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the step of its own scan does not carry over to another grid",
                    "scan-step SIZE");
        }
        return new Scanned(source, bare, null);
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
        return places == null ? source.info(frame) : source.info(frame).withPosition(places.at(frame));
    }

    private static List<SeriesAxis> axesOfFile(FrameSource source) {
        return Scans.axes(
                source.origin(0).map(origin -> origin.reader().metadata()).orElse(source.metadata()));
    }

    private static List<Integer> sizes(List<SeriesAxis> axes) {
        return axes.stream().map(SeriesAxis::size).toList();
    }

    /** NaN where there is none. */
    private static Position positionOf(FrameSource source, int frame) throws IOException {
        Position none = new Position(Double.NaN, Double.NaN);
        return frame < source.frameCount() ? source.info(frame).position().orElse(none) : none;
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
