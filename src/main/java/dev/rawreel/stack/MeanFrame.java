package dev.rawreel.stack;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes a recording's {@link Reference}: it aligns a sample of the frames to the one with the most contrast, and averages them. */
final class MeanFrame {

    private static final int SAMPLE = 16;

    /** Frames are tried as the first until most of the others are this much like one, as they are not like a spoilt one. */
    private static final double ALIKE = 0.9;

    private final Pass pass;
    private int drawn;
    private int[] sample = new int[0];

    /** The frames of the sample that are tried, from the most contrast down. */
    private int[] candidates = new int[0];

    /** Whether the last that was tried shows nothing but noise. */
    private boolean empty;

    /** The sample as it lies against one of its frames. */
    private record Alignment(int frame, Reference reference, List<Sighting> sightings) {

        /** The places in the sample of the frames that are fit to be averaged. */
        int[] sound() {
            Ratings ratings = new Ratings(reference, sightings);
            return IntStream.range(0, sightings.size()).filter(ratings::isSound).toArray();
        }

        int x(int place) {
            return (int) Math.round(sightings.get(place).x());
        }

        int y(int place) {
            return (int) Math.round(sightings.get(place).y());
        }
    }

    /** Some frames added up, and for each cell the light of those that have it, by which no seam shows where one ends. */
    private record Sum(CellGrid values, CellGrid lights, double allLight) {

        CellGrid mean() {
            return over(light -> light);
        }

        /** Darker than the mean where few frames reach, so that it has the same noise everywhere. */
        CellGrid evenlyNoisy() {
            return over(light -> Math.sqrt(light * allLight));
        }

        private CellGrid over(DoubleUnaryOperator divisor) {
            CellGrid shares = values.copy(values.all());
            for (int y = 0; y < shares.height; y++) {
                for (int x = 0; x < shares.width; x++) {
                    shares.rows[y][x] /= Math.max(Float.MIN_NORMAL, (float) divisor.applyAsDouble(lights.rows[y][x]));
                }
            }
            return shares;
        }
    }

    MeanFrame(Pass pass) throws IOException {
        this.pass = pass;
        pass.remove(HotCells.among(pass.map(pass.sample(5), frame -> HotCells.spikes(frame.level(0)))));
        draw(SAMPLE);
    }

    /** Empty unless something stands against the sky. */
    Optional<Reference> ofPlanet() throws IOException {
        Optional<Alignment> found = align(this::planetIn);
        // A subject that crosses the field, as the ISS does, may be in very few frames.
        while (found.isEmpty() && empty && drawn < pass.frameCount()) {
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
        Region canvas = IntStream.of(sound)
                .mapToObj(i -> pass.frame().moved(-first.x(i), -first.y(i)))
                .reduce(pass.frame(), Region::with)
                .within(pass.frame().with(box.widened(box.width(), box.height())));
        Sum sum = sum(first, sound, canvas, frame -> new Sky(frame).removeFrom(frame.level(0)));
        Optional<Subject> subject = Subject.in(sum.evenlyNoisy(), pass.leastNoise() / 2);
        return pass.of(first.frame, frame -> subject.map(whole -> Reference.ofPlanet(sum.mean(), whole, frame)));
    }

    Reference ofSurface() throws IOException {
        Alignment first = align(frame ->
                        Optional.of(new Reference(frame.level(0).copy(pass.frame()), null, pass.frame(), frame)))
                .orElseThrow();
        int[] sound = first.sound();
        if (sound.length == 0) {
            return first.reference;
        }
        double middleX = Medians.of(sound, first::x);
        double middleY = Medians.of(sound, first::y);
        int middle = IntStream.of(sound)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(first.x(i) - middleX) + Math.abs(first.y(i) - middleY)))
                .orElseThrow();
        Region canvas = pass.frame().moved(-first.x(middle), -first.y(middle));
        CellGrid mean = sum(first, sound, canvas, frame -> {}).mean();
        // Most frames are measured on the same part of the surface, which is at least the middle half.
        Region box = IntStream.of(sound)
                .mapToObj(i -> pass.frame().moved(first.x(middle) - first.x(i), first.y(middle) - first.y(i)))
                .reduce(pass.frame(), Region::within)
                .widened(-2, -2)
                .with(pass.frame().widened(-mean.width / 4, -mean.height / 4));
        return pass.of(first.frame, frame -> new Reference(mean, null, box, frame));
    }

    /** Looks at so many frames, and keeps those with the most contrast. */
    private void draw(int count) throws IOException {
        int[] frames = pass.sample(count);
        List<Double> contrasts = pass.map(
                frames,
                frame -> frame.level(Math.max(frame.levelWithin(128), Math.min(1, frame.levelWithin(1))))
                        .smoothed(1)
                        .smooth());
        int[] ranked = IntStream.range(0, frames.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -contrasts.get(i)))
                .mapToInt(i -> frames[i])
                .toArray();
        int size = Math.min(SAMPLE, ranked.length);
        candidates = IntStream.of(0, size / 8, size / 3, size / 2)
                .distinct()
                .map(rank -> ranked[rank])
                .toArray();
        drawn = frames.length;
        sample = IntStream.of(ranked).limit(SAMPLE).sorted().toArray();
    }

    private Optional<Alignment> align(Function<Pyramid, Optional<Reference>> asReference) throws IOException {
        Optional<Alignment> best = Optional.empty();
        double most = -1;
        for (int i = 0; i < candidates.length && most < ALIKE; i++) {
            int frame = candidates[i];
            Reference reference = pass.of(frame, asReference).orElse(null);
            if (reference != null) {
                List<Sighting> sightings = pass.map(sample, reference::sight);
                int[] others = IntStream.range(0, sample.length)
                        .filter(place -> sample[place] != frame
                                && sightings.get(place).found()
                                && 2 * sightings.get(place).light() > 1)
                        .toArray();
                double likeness =
                        Medians.of(others, place -> sightings.get(place).likeness());
                best = likeness > most ? Optional.of(new Alignment(frame, reference, sightings)) : best;
                most = Math.max(most, likeness);
            }
        }
        return best;
    }

    private Optional<Reference> planetIn(Pyramid frame) {
        CellGrid picture = frame.level(0).copy(pass.frame());
        new Sky(frame).removeFrom(picture);

        Optional<Subject> found = Subject.in(picture, pass.leastNoise());
        empty = found.isEmpty() && Subject.isEmpty(picture, pass.leastNoise());
        return found.map(subject -> Reference.ofPlanet(picture, subject, frame));
    }

    private Sum sum(Alignment alignment, int[] places, Region canvas, Consumer<Pyramid> preparing) throws IOException {
        CellGrid sums = new CellGrid(canvas.width(), canvas.height());
        CellGrid lights = new CellGrid(canvas.width(), canvas.height());
        for (int place : places) {
            int dx = canvas.left() + alignment.x(place);
            int dy = canvas.top() + alignment.y(place);
            float light = (float) alignment.sightings.get(place).light();
            Region both = sums.all().within(pass.frame().moved(-dx, -dy));
            pass.of(sample[place], frame -> {
                preparing.accept(frame);
                for (int y = both.top(); y < both.bottom(); y++) {
                    add(frame.level(0).rows[y + dy], dx, light, both, sums.rows[y], lights.rows[y]);
                }
                return both;
            });
        }
        return new Sum(
                sums,
                lights,
                IntStream.of(places)
                        .mapToDouble(i -> alignment.sightings.get(i).light())
                        .sum());
    }

    private static void add(float[] row, int dx, float light, Region part, float[] sums, float[] lights) {
        for (int x = part.left(); x < part.right(); x++) {
            sums[x] += row[x + dx];
            lights[x] += light;
        }
    }
}
