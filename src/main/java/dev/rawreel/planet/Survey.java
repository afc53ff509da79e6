package dev.rawreel.planet;

import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.job.Job;
import dev.rawreel.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The planet in every frame of a recording. What is the planet, and not a moon or a cloud, shows only in all of them. */
public final class Survey {
    private static final int SMALLEST_SIDE = 8;

    /** An object of less than a part, or more than a multiple, of the usual area is something else. */
    private static final double AREA_FACTOR = 4;

    private final FrameSource frames;
    private final Job job;
    private final Sighting[] sightings;
    private final double usualArea;

    private Survey(FrameSource frames, Job job, Sighting[] sightings) {
        this.frames = frames;
        this.job = job;
        this.sightings = sightings;
        usualArea = usualArea(sightings);
    }

    public static Survey of(FrameSource frames, Job job) throws IOException {
        FrameShape shape = frames.shape();
        if (!frames.isUniform()
                || shape.sampleType().isComplex()
                || Math.min(shape.width(), shape.height()) < SMALLEST_SIDE) {
            throw new RefusedException(
                    RefusedException.Reason.UNSUITABLE_FRAMES,
                    frames.name() + ": its " + (frames.isUniform() ? shape + " frames" : "frames of several shapes")
                            + " cannot be measured; that takes real samples in one size of at least 8x8");
        }
        // Each thread keeps its largest grid until the survey ends.
        Map<Thread, float[]> grids = new ConcurrentHashMap<>();
        IntFunction<float[]> room = length -> grids.compute(
                Thread.currentThread(),
                (thread, old) -> old != null && old.length >= length ? old : new float[length + length / 8]);
        return new Survey(frames, job, inEach(frames, job, cells -> new Finder(cells).find(room)));
    }

    /** Whether the frames show a planet against the sky. */
    public boolean hasPlanet() {
        long whole = IntStream.range(0, sightings.length)
                .filter(frame -> planet(frame) == Measurement.Planet.WHOLE)
                .count();
        return whole > 0 && whole >= count(Sighting.Kind.SURFACE);
    }

    /** Why there is no planet. */
    public String whyNoPlanet() {
        if (count(Sighting.Kind.SURFACE) > 0) {
            return "a surface fills its frames";
        }
        return count(Sighting.Kind.CUT) > 0
                ? "what it shows runs over the edge of every frame, as a surface that fills the frame does"
                : "its frames are empty, or an even surface fills them";
    }

    /** Without a planet the whole frames are measured, which reads them again. */
    public List<Measurement> measurements() throws IOException {
        if (hasPlanet()) {
            return IntStream.range(0, sightings.length)
                    .mapToObj(frame -> measure(planet(frame), sightings[frame], usualArea))
                    .toList();
        }
        return Stream.of(inEach(frames, job, cells -> new Finder(cells).wholeFrame()))
                .map(whole -> measure(Measurement.Planet.NONE, whole, whole.area()))
                .toList();
    }

    /** How far the planet reaches to the side of its centre in a frame, in pixels. */
    public double reachX(int frame) {
        return sightings[frame].reachX();
    }

    public double reachY(int frame) {
        return sightings[frame].reachY();
    }

    private Measurement.Planet planet(int frame) {
        Sighting sighting = sightings[frame];
        if (sighting.kind() == Sighting.Kind.CUT) {
            return Measurement.Planet.CUT;
        }
        boolean usual = sighting.area() * AREA_FACTOR > usualArea && sighting.area() < AREA_FACTOR * usualArea;
        return sighting.kind() == Sighting.Kind.WHOLE && usual ? Measurement.Planet.WHOLE : Measurement.Planet.NONE;
    }

    /** One area serves all frames, since blur changes a frame's own. */
    private Measurement measure(Measurement.Planet planet, Sighting sighting, double area) {
        boolean seen = planet != Measurement.Planet.NONE;
        boolean lit = (seen || Double.isNaN(sighting.x())) && sighting.light() > 0;
        return new Measurement(
                planet,
                seen ? sighting.x() : Double.NaN,
                seen ? sighting.y() : Double.NaN,
                lit ? sighting.light() / area / 4 / frames.shape().channels() : 0,
                lit && planet != Measurement.Planet.CUT
                        ? 100 * Math.sqrt(sighting.energy() * area) / sighting.light()
                        : 0);
    }

    private long count(Sighting.Kind kind) {
        return Stream.of(sightings).filter(sighting -> sighting.kind() == kind).count();
    }

    /** The median by light, so that the planet counts even where most frames show only a moon. */
    private static double usualArea(Sighting[] sightings) {
        List<Sighting> whole = Stream.of(sightings)
                .filter(sighting -> sighting.kind() == Sighting.Kind.WHOLE && sighting.light() > 0)
                .sorted(Comparator.comparingDouble(Sighting::area))
                .toList();
        double rest = whole.stream().mapToDouble(Sighting::light).sum() / 2;
        for (Sighting sighting : whole) {
            rest -= sighting.light();
            if (rest <= 0) {
                return sighting.area();
            }
        }
        return 0;
    }

    private static Sighting[] inEach(FrameSource frames, Job job, Look look) throws IOException {
        Sighting[] sightings = new Sighting[frames.frameCount()];
        int frameBytes = frames.shape().byteCount();
        frames.suit(job).runBatches("measuring", sightings.length, frameBytes, (first, end, scratch, turn) -> {
            for (int frame = first; frame < end; frame++) {
                boolean byRows = frames.hasRowAccess(frame) && frameBytes > Buffers.PIECE_BYTES;
                try (Scratch.Loan whole = scratch.borrow(byRows ? 0 : frameBytes)) {
                    if (!byRows) {
                        frames.readSamples(frame, whole.buffer(), scratch);
                    }
                    sightings[frame] = look.at(new CellReader(frames, frame, byRows ? null : whole.buffer(), scratch));
                }
            }
        });
        return sightings;
    }

    @FunctionalInterface
    private interface Look {
        Sighting at(CellReader cells) throws IOException;
    }
}
