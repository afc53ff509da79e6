package dev.rawreel.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Some mistakes in words, and what they make of a frame. */
record Misreading(List<String> mistakes, UnaryOperator<Raster> effect) {

    static final Misreading NONE = new Misreading(List.of(), frame -> frame);

    static Misreading of(String mistake, UnaryOperator<Raster> effect) {
        return new Misreading(List.of(mistake), effect);
    }

    /** Every way to put the samples of frames like this one in the wrong places, and the right way. */
    static List<Misreading> ofPlaces(Raster like) {
        Misreading upsideDown = of("rows upside down", Raster::upsideDown);
        Misreading mirrored = of("mirrored left to right", Raster::mirrored);
        List<Misreading> turns = new ArrayList<>(List.of(NONE, mirrored));
        if (like.height() > 1) {
            turns.addAll(List.of(
                    upsideDown,
                    upsideDown.then(mirrored),
                    of("transposed: columns given as rows", Raster::transposed),
                    of(
                            "turned a quarter to the right",
                            frame -> frame.upsideDown().transposed()),
                    of("turned a quarter to the left", frame -> frame.mirrored().transposed()),
                    // This shows only where a reader has to turn the rows over.
                    of(
                            "width and height swapped",
                            frame -> frame.upsideDown().withSidesSwapped().upsideDown())));
        }
        Misreading swapped = of("red and blue swapped", Raster::channelsReversed);
        Misreading planar = of("colour planes not interleaved", Raster::planar);
        List<Misreading> colors = like.channels() == 1
                ? List.of(NONE, of("each sample given three times, as if in colour", Raster::tripled))
                : List.of(NONE, swapped, planar, swapped.then(planar));
        return turns.stream().flatMap(turn -> colors.stream().map(turn::then)).toList();
    }

    Misreading then(Misreading next) {
        return new Misreading(
                Stream.concat(mistakes.stream(), next.mistakes.stream()).toList(),
                frame -> next.effect.apply(effect.apply(frame)));
    }

    List<Raster> of(List<Raster> frames) {
        return frames.stream().map(effect).toList();
    }
}
