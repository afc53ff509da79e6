package dev.rawreel.stack;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Makes a recording's {@link Reference}: it aligns a sample of the frames to the one with the most contrast, and averages them. */
final class MeanFrame {

    private static final int SAMPLE = 12;

    /** Frames are tried as the first until most of the others are this much like one, as they are not like a spoilt one. */
    private static final double ALIKE = 0.85;

    private final Pass pass;
    private int drawn;

    /** In their order, which a video needs, and from the most contrast down. */
    private int[] sample = new int[0];

    private List<Integer> ranked = List.of();

    /** Whether the last that was tried shows nothing but noise. */
    private boolean empty;

    /** The sample as it lies against one of its frames. */
    private record Alignment(int frame, Reference reference, List<Sighting> sightings) {

        /** The places in the sample of the frames that are fit to be averaged. */
        int[] sound() {
            Ratings ratings = new Ratings(reference, sightings);
            return places(own -> ratings.isPresent(own) && ratings.flaw(own).isEmpty());
        }

        int[] places(Predicate<Sighting> test) {
            return IntStream.range(0, sightings.size())
                    .filter(i -> test.test(sightings.get(i)))
                    .toArray();
        }

        /** Where some frames lie in the cells of the first. */
        List<Region> regions(int[] places, Region frame) {
            return IntStream.of(places)
                    .mapToObj(sightings::get)
                    .map(own -> frame.moved(-(int) Math.round(own.x()), -(int) Math.round(own.y())))
                    .toList();
        }
    }

    /** Some frames added up, and for each cell the light of those that have it, by which no seam shows where one ends. */
    private record Sum(CellGrid values, CellGrid lights) {

        CellGrid mean() {
            return values.with(lights, (value, light) -> light > 0 ? value / light : 0);
        }

        /** Darker than the mean where few frames reach, so that it has the same noise everywhere. */
        CellGrid evenlyNoisy() {
            double allLight = lights.highest();
            return values.with(lights, (value, light) -> light > 0 ? value / Math.sqrt(light * allLight) : 0);
        }
    }

    MeanFrame(Pass pass) throws IOException {
        this.pass = pass;
        draw(SAMPLE);
    }

    /** Empty unless something stands against the sky. */
    Optional<Reference> ofPlanet() throws IOException {
        Optional<Alignment> found = align(this::planetIn);
        // A subject that crosses the field, as the ISS does, may be in very few frames.
        while (found.isEmpty() && empty && drawn < pass.count) {
            draw(SAMPLE * drawn);
            found = align(this::planetIn);
        }
        int[] sound = found.map(Alignment::sound).orElse(new int[0]);
        if (sound.length == 0) {
            return found.map(Alignment::reference);
        }
        Alignment first = found.orElseThrow();
        // The first frame may have had only a part of the subject.
        Region box = first.reference.box;
        List<Region> regions = first.regions(sound, pass.frame);
        Region reach = pass.frame.with(box.widened(box.width(), box.height()));
        Region canvas = regions.stream().reduce(pass.frame, Region::with).within(reach);
        Sum sum = sum(first, sound, canvas, Sky::removeFrom);
        Optional<Subject> subject = Subject.in(sum.evenlyNoisy(), pass.leastNoise / 2);
        return pass.of(first.frame, frame -> subject.map(own -> new Reference(sum.mean(), own, own.box(), frame)));
    }

    Reference ofSurface() throws IOException {
        Function<Pyramid, Reference> whole =
                frame -> new Reference(frame.level(0).smoothed(0), null, pass.frame, frame);
        Alignment first = align(whole.andThen(Optional::of)).orElseThrow();
        int[] sound = first.sound();
        if (sound.length == 0) {
            return first.reference;
        }
        List<Region> regions = first.regions(sound, pass.frame);
        double left = Medians.quantile(regions, Region::left, 0.5);
        double top = Medians.quantile(regions, Region::top, 0.5);
        Region canvas = regions.stream()
                .min(Comparator.comparingDouble(own -> Math.hypot(own.left() - left, own.top() - top)))
                .orElseThrow();
        CellGrid mean = sum(first, sound, canvas, frame -> {}).mean();
        // Most frames are measured on the same part of the surface, which is at least the middle half.
        Region shared = regions.stream().reduce(canvas, Region::within).moved(-canvas.left(), -canvas.top());
        Region box = shared.widened(-2, -2).with(mean.all().widened(-mean.width / 4, -mean.height / 4));
        return pass.of(first.frame, frame -> new Reference(mean, null, box, frame));
    }

    /** Looks at so many frames, and keeps those with the most contrast. */
    private void draw(int count) throws IOException {
        int[] frames = pass.sample(count);
        Function<Pyramid, CellGrid> reduced = frame -> frame.level(Math.max(1, frame.levelWithin(128)));
        List<Double> contrasts =
                pass.map(frames, reduced.andThen(grid -> grid.smoothed(1).smooth()));
        drawn = frames.length;
        ranked = IntStream.range(0, drawn)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -contrasts.get(i)))
                .limit(SAMPLE)
                .map(i -> frames[i])
                .toList();
        sample = ranked.stream().mapToInt(i -> i).sorted().toArray();
    }

    private Optional<Alignment> align(Function<Pyramid, Optional<Reference>> asReference) throws IOException {
        Optional<Alignment> best = Optional.empty();
        double most = -1;
        for (int rank = 0; rank <= sample.length / 2 && most < ALIKE; rank = 2 * rank + 1 - rank / 3) {
            Reference reference = pass.of(ranked.get(rank), asReference).orElse(null);
            if (reference != null) {
                List<Sighting> sightings = pass.map(sample, reference::sight);
                Alignment tried = new Alignment(ranked.get(rank), reference, sightings);
                Sighting itself = sightings.get(Arrays.binarySearch(sample, tried.frame));
                int[] others = tried.places(own -> !own.equals(itself) && own.found() && own.light() > 0.5);
                double likeness =
                        Medians.of(others, place -> sightings.get(place).likeness());
                best = likeness > most ? Optional.of(tried) : best;
                most = Math.max(most, likeness);
            }
        }
        return best;
    }

    private Optional<Reference> planetIn(Pyramid frame) {
        CellGrid picture = Sky.removeFrom(frame).copy(pass.frame);

        Optional<Subject> found = Subject.in(picture, pass.leastNoise);
        empty = found.isEmpty() && Subject.isEmpty(picture, pass.leastNoise);
        return found.map(subject -> new Reference(picture, subject, subject.box(), frame));
    }

    private Sum sum(Alignment alignment, int[] places, Region canvas, Consumer<Pyramid> preparing) throws IOException {
        CellGrid sums = new CellGrid(canvas);
        CellGrid lights = new CellGrid(canvas);
        for (int place : places) {
            Region own = alignment.regions(new int[] {place}, pass.frame).get(0).moved(-canvas.left(), -canvas.top());
            Region both = sums.all().within(own);
            float light = (float) alignment.sightings.get(place).light();
            pass.of(sample[place], frame -> {
                preparing.accept(frame);
                for (int y = both.top(); y < both.bottom(); y++) {
                    add(frame.level(0).rows[y - own.top()], -own.left(), light, both, sums.rows[y], lights.rows[y]);
                }
                return both;
            });
        }
        return new Sum(sums, lights);
    }

    private static void add(float[] row, int dx, float light, Region part, float[] sums, float[] lights) {
        for (int x = part.left(); x < part.right(); x++) {
            sums[x] += row[x + dx];
            lights[x] += light;
        }
    }
}
