package dev.rawreel.convert.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.stack.Survey.Axis;
import dev.rawreel.stack.Survey.Span;
import dev.rawreel.testing.Reach;
import dev.rawreel.testing.Reel;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Where a window lies along one direction, against a search through all the places that it could have. */
@Reach.Checked
class FramingTest {
    private static final FrameShape COLOUR = Reel.words(1, 1).withColor(ColorLayout.RGB);

    /** The subject is whole in each frame. It matters most that it stays so, then that it is steady, then that it is in the middle. */
    @Property(tries = 400)
    void aWindowHasTheBestPlaceAndTheLengthThatTheSubjectNeeds(@ForAll Random random) {
        int size = 30 + random.nextInt(30);
        Span body = new Span(-2 * (1 + random.nextInt(3)), 2 * (1 + random.nextInt(3)));
        Span company = new Span(body.start() - 2 * random.nextInt(8), body.end() + 2 * random.nextInt(8));
        int[] places =
                random.ints(2, (int) -body.start(), size - (int) body.end() + 1).toArray();
        int length = (int) body.length() + 2 * random.nextInt(9);
        boolean together = company.length() >= size
                || IntStream.of(places).allMatch(at -> at + company.start() >= 0 && at + company.end() <= size);
        Span wanted = together ? company : body;
        // The window's start, counted from the subject's centre.
        IntUnaryOperator overhang = start -> IntStream.of(places)
                .map(at -> Math.max(0, Math.max(-(at + start), at + start + length - size)))
                .max()
                .orElseThrow();
        int best = IntStream.rangeClosed((int) body.end() - length, (int) body.start())
                .boxed()
                .min(Comparator.comparingInt(overhang::applyAsInt)
                        .thenComparingDouble(start -> Math.abs(2 * start + length - wanted.start() - wanted.end())))
                .orElseThrow();
        Reach.both("with its companions", together);
        Reach.both("steady", overhang.applyAsInt(best) == 0);

        Framing framing = Framing.of(new Axis(frame -> places[frame], size, body, company), new int[] {0, 1}, COLOUR);

        int shared = size - Math.abs(places[0] - places[1]);
        int steadiest = shared / 2 * 2;
        double ample = 1.2 * wanted.length() + 16;
        assertThat(framing.length())
                .isEqualTo(IntStream.iterate((int) body.length(), each -> each + 1)
                        .filter(each -> steadiest <= each || ample <= each - each % 8)
                        .findFirst()
                        .orElseThrow());
        for (int frame = 0; frame < 2; frame++) {
            int start = framing.steady(length).applyAsInt(frame);
            assertThat(start).isBetween(0, size - length);
            assertThat(places[frame] - start).isBetween((int) -body.start(), length - (int) body.end());
            if (overhang.applyAsInt(best) == 0) {
                assertThat(start).isEqualTo(places[frame] + best);
            }
            assertThat(framing.centred(length).applyAsInt(frame))
                    .isEqualTo(Math.max(0, Math.min(size - length, places[frame] - length / 2)));
        }
    }

    @Property
    void theWindowOfOneChannelMovesAndDriftsByEvenSteps(@ForAll Random random) {
        int size = 40 + random.nextInt(2);
        int length = 10 + random.nextInt(10);
        double[] places = random.doubles(2, 0, size).toArray();
        Span body = new Span(-2, 2);

        Framing framing =
                Framing.of(new Axis(frame -> places[frame], size, body, body), new int[] {0, 1}, Reel.words(1, 1));

        assertThat(framing.centred(length).applyAsInt(0))
                .isEqualTo(nearestEven(places[0] - length / 2.0, size - length));
        assertThat(framing.room()).isEqualTo(size - nearestEven(Math.abs(places[0] - places[1]), size + 1));
    }

    private static int nearestEven(double place, int last) {
        return IntStream.rangeClosed(0, last)
                .filter(at -> at % 2 == 0)
                .boxed()
                .min(Comparator.comparingDouble(at -> Math.abs(at - place)))
                .orElseThrow();
    }
}
