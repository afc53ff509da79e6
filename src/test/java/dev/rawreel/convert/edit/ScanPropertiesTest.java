package dev.rawreel.convert.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.convert.Edits;
import dev.rawreel.format.Findings;
import dev.rawreel.model.Axis;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameInfo.Position;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A given scan or scale puts every frame and pixel where docs/fields.md says. */
@Reach.Checked
class ScanPropertiesTest {
    private static final double NM = 1e-9;

    /** What the input says about the places of its frames. */
    enum Known {
        NOTHING,
        AXES,
        POSITIONS,
        BOTH,
        AXES_AND_OTHER_POSITIONS
    }

    /** Y points up, and a position is the centre of a cell. */
    private record Grid(int columns, int rows, double left, double top, double across, double down) {
        Position at(int frame) {
            int row = frame / columns;
            return new Position(left + (frame % columns + 0.5) * across, top - (row + 0.5) * down);
        }

        List<SeriesAxis> axes() {
            return List.of(
                    new SeriesAxis(columns, "Position", new Axis(left + 2 * across, across, 2, "meters")),
                    new SeriesAxis(rows, "Position", new Axis(top - 3 * down, -down, 3, "meters")));
        }

        void assertAxes(List<SeriesAxis> axes) {
            for (int i = 0; i < axes.size(); i++) {
                Axis axis = axes.get(i).axis();
                assertThat(axis.unit()).isEqualTo("meters");
                assertThat(new double[] {axis.offset() - axis.element() * axis.delta(), axis.delta()})
                        .containsExactly(
                                i == 0 ? new double[] {left, across} : new double[] {top, -down}, within(NM / 1000));
            }
        }
    }

    /** The frames of a scan from the start of one row on, and the scan that they are declared to be. */
    private record Case(Known known, Grid old, Reel reel, int first, int count, int columns, int rows) {
        static Case draw(Known known, Random random) {
            Grid old = new Grid(
                    2 + random.nextInt(4),
                    3 + random.nextInt(3),
                    (random.nextInt(200) - 100.25) * NM,
                    (random.nextInt(200) - 100.25) * NM,
                    (1 + random.nextInt(5)) * NM,
                    (1 + random.nextInt(5)) * NM);
            int all = old.columns * old.rows;
            Reel reel = Reel.counting(Reel.words(2, 2), all)
                    .withInfos(frame -> FrameInfo.EMPTY.withPosition(
                            switch (known) {
                                case NOTHING, AXES -> null;
                                case POSITIONS, BOTH -> old.at(frame);
                                case AXES_AND_OTHER_POSITIONS -> old.at(frame + (frame == all - old.columns ? 1 : 0));
                            }));
            reel = known == Known.NOTHING || known == Known.POSITIONS
                    ? reel
                    : reel.with(MetadataKey.SERIES_AXES, old.axes());
            // Without positions, nothing tells where the rows lie that a ragged choice leaves.
            int first = old.columns * random.nextInt(old.rows - 1);
            int count = all - first - (known == Known.AXES ? 0 : random.nextInt(2));
            int columns =
                    List.of(old.columns, old.columns, old.columns + 1, count).get(random.nextInt(4));
            return new Case(known, old, reel, first, count, columns, (count + columns - 1) / columns);
        }

        Stored declared(int scanRows, Optional<Step> step) throws IOException {
            return Stored.write(reel, "esd")
                    .edit(new Edits(Stored.frames(first + ":" + (first + count))
                            .options()
                            .with(Edits.SCAN, new Scan(columns, scanRows, step))));
        }

        double top() {
            int skipped = first / old.columns;
            return old.top - skipped * old.down;
        }

        /** With no grid, the frames must keep their positions. */
        List<SeriesAxis> check(Stored file, Optional<Grid> grid) throws IOException {
            Reel read = file.read();
            assertThat(read.bits()).isEqualTo(reel.bits().subList(first, first + count));
            for (int i = 0; i < count; i++) {
                Optional<Position> wanted = grid.isPresent()
                        ? Optional.of(grid.get().at(i))
                        : reel.info(first + i).position();
                assertThat(numbers(read.info(i).position())).containsExactly(numbers(wanted), within(NM / 1000));
            }
            assertThat(file.said().contains("aborted")).isEqualTo(columns * rows > count);
            List<SeriesAxis> axes = read.metadata().get(MetadataKey.SERIES_AXES).orElseThrow();
            assertThat(axes)
                    .extracting(SeriesAxis::size)
                    .isEqualTo(rows == 1 ? List.of(columns) : List.of(columns, rows));
            return axes;
        }

        private static double[] numbers(Optional<Position> position) {
            return position.map(place -> new double[] {place.x(), place.y()}).orElse(new double[2]);
        }
    }

    @Property
    void aScanWithAStepKeepsItsCornerAndMovesOnlyThePositionsThatFollowedItsGrid(
            @ForAll Known known, @ForAll Random random) throws IOException {
        Case given = Case.draw(known, random);
        Grid old = given.old;
        boolean sameStep = random.nextInt(3) == 0;
        double across = sameStep ? old.across : old.across + (1 + random.nextInt(3)) * NM;
        double down = sameStep ? old.down : (1 + random.nextInt(5)) * NM;
        Position start = old.at(given.first);
        Grid grid = switch (known) {
            case NOTHING -> new Grid(given.columns, given.rows, 0, given.rows * down, across, down);
            case POSITIONS ->
                new Grid(given.columns, given.rows, start.x() - across / 2, start.y() + down / 2, across, down);
            default -> new Grid(given.columns, given.rows, old.left, given.top(), across, down);
        };
        boolean stay = known == Known.AXES_AND_OTHER_POSITIONS
                || (known == Known.POSITIONS && !(sameStep && given.columns == old.columns));
        Reach.each("known", known, List.of(Known.values()));
        Reach.both("aborted", given.columns * given.rows > given.count);

        Stored file = given.declared(given.rows, Optional.of(new Step(across, down, "m")));
        grid.assertAxes(given.check(file, stay ? Optional.empty() : Optional.of(grid)));
        assertThat(file.said().contains("keep their own positions")).isEqualTo(stay);
    }

    @Property
    void aScanWithoutAStepHasOneOnlyIfItsAxesOrPositionsFit(@ForAll Known known, @ForAll Random random)
            throws IOException {
        Case given = Case.draw(known, random);
        Grid old = given.old;
        boolean fits = given.columns == old.columns
                && known != Known.NOTHING
                && (known != Known.AXES_AND_OTHER_POSITIONS || given.count % old.columns == 0);
        Reach.both("fits", fits);

        Stored file = given.declared(given.rows, Optional.empty());
        List<SeriesAxis> axes = given.check(file, Optional.empty());
        if (fits) {
            new Grid(old.columns, given.rows, old.left, given.top(), old.across, old.down).assertAxes(axes);
        } else {
            assertThat(axes).extracting(SeriesAxis::axis).containsOnly(Axis.INDEX);
        }
        assertThat(file.said().contains("--scan-step")).isEqualTo(!fits && known != Known.NOTHING);
        if (given.rows > 1) {
            assertThatThrownBy(() -> given.declared(given.rows - 1, Optional.empty()))
                    .hasMessageContaining("for " + given.count + " frames");
        }
    }

    @Property(tries = 100)
    void aScaleKeepsAPicturesZeroAndDirectionAndASpectrumsStart(@ForAll boolean spectrum, @ForAll Random random)
            throws IOException {
        List<String> units = List.of("", "m", "eV");
        List<Axis> before = IntStream.range(0, 2)
                .mapToObj(i -> new Axis(
                        random.nextInt(5) - 2,
                        (1 + random.nextInt(4)) * (random.nextBoolean() ? 0.5 : -0.5),
                        random.nextInt(5),
                        units.get(random.nextInt(3))))
                .toList();
        Axis x = before.get(0);
        Axis y = spectrum ? Axis.INDEX : before.get(1);
        double across = 1 + random.nextInt(8);
        Step step = new Step(across, spectrum ? across : 1 + random.nextInt(8), spectrum ? "eV" : "m");
        Reel reel = Reel.counting(spectrum ? FrameShape.spectrum(4, SampleType.UINT16) : Reel.words(2, 2), 2)
                .withInfos(frame -> FrameInfo.EMPTY.withCalibration(new Calibration(x, y)));
        Findings findings = new Findings();

        Calibration after = Scaling.NONE
                .withStep(step)
                .scaled(reel.source(), findings)
                .info(1)
                .calibration()
                .orElseThrow();

        boolean startLost = spectrum && x.unit().equals("m");
        assertAxis(
                after.x(),
                x,
                step.x(),
                spectrum ? (startLost ? 0 : x.offset()) : x.offset() / Math.abs(x.delta()) * step.x());
        assertThat(after.x().unit()).isEqualTo(step.unit());
        if (spectrum) {
            assertThat(after.y()).isEqualTo(Axis.INDEX);
        } else {
            assertAxis(after.y(), y, step.y(), y.offset() / Math.abs(y.delta()) * step.y());
        }
        assertThat(findings.dropped()).hasSize(startLost && x.offset() != 0 ? 1 : 0);
    }

    /** A picture's Y axis counts from the bottom. */
    @Property(tries = 100)
    void aFlipOrACropLeavesEachPixelAndChannelAtItsPlace(@ForAll boolean spectrum, @ForAll Random random) {
        int width = 2 + random.nextInt(9);
        int height = spectrum ? 1 : 2 + random.nextInt(9);
        FrameShape shape = spectrum ? FrameShape.spectrum(width, SampleType.UINT16) : Reel.words(width, height);
        Calibration before = new Calibration(
                new Axis(random.nextInt(99), 2 + random.nextInt(5), random.nextInt(6), "m"),
                new Axis(random.nextInt(99), 2 + random.nextInt(5), random.nextInt(6), "m"));
        int left = random.nextInt(width);
        int top = random.nextInt(height);
        int rows = 1 + random.nextInt(height - top);

        Calibration mirrored = Flip.HORIZONTAL.calibration(shape, before);
        Calibration turned = Flip.VERTICAL.calibration(shape, before);
        Calibration cut = new Crop(left, top, 1, rows).calibration(shape, before);

        for (int i = 0; i < 2; i++) {
            assertThat(place(mirrored.x(), i)).isEqualTo(place(before.x(), width - 1 - i));
            assertThat(place(turned.y(), i)).isEqualTo(place(before.y(), spectrum ? i : height - 1 - i));
            assertThat(place(cut.x(), i)).isEqualTo(place(before.x(), left + i));
            assertThat(place(cut.y(), i)).isEqualTo(place(before.y(), height - top - rows + i));
        }
    }

    private static double place(Axis axis, int index) {
        return axis.offset() + (index - axis.element()) * axis.delta();
    }

    private static void assertAxis(Axis after, Axis before, double size, double offset) {
        assertThat(new double[] {after.offset(), after.delta(), after.element()})
                .containsExactly(
                        new double[] {offset, Math.copySign(size, before.delta()), before.element()}, within(1e-9));
    }
}
