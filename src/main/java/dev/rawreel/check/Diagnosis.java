package dev.rawreel.check;

import dev.rawreel.model.Frame;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names a reader's mistakes by making them: each combination is applied to the right frames, and one is named only if
 * that gives the reader's output. The fewest mistakes win, and a tie is told as a tie.
 */
final class Diagnosis {

    private static final int MOST_MISTAKES = 3;
    private static final int MOST_ALTERNATIVES = 3;

    /** No mistake makes this many bytes of one. It bounds the search. */
    private static final int MOST_GROWTH = 256;

    private final List<Raster> frames;
    private final byte[] bytes;
    private final boolean lossy;
    private final Output output;
    private final List<Misreading> values;
    private final List<Misreading> places;
    private final List<List<String>> whole = new ArrayList<>();
    private final List<List<String>> partial = new ArrayList<>();

    private Diagnosis(List<Frame> expected, boolean lossy, byte[] bytes) {
        frames = expected.stream().map(Raster::of).toList();
        this.bytes = bytes;
        this.lossy = lossy;
        output = new Output(bytes, lossy);
        places = Misreading.ofPlaces(frames.get(0));
        WrongValues wrong = new WrongValues(expected.get(0).shape());
        values = lossy
                ? List.of(Misreading.NONE)
                : Stream.concat(wrong.all().stream(), wrong.offsetTo(frames.get(0), bytes).stream())
                        .toList();
    }

    /** The codes are the frames as they are stored, if that is through the P10 table. */
    static Optional<String> of(List<Frame> expected, List<Frame> codes, boolean lossy, byte[] bytes) {
        if (bytes.length == 0) {
            return Optional.of("frames missing: no samples given");
        }
        // Many mistakes can wipe out a picture, and its remains cannot tell which did.
        if (IntStream.range(0, bytes.length).allMatch(i -> bytes[i] == bytes[0])) {
            return Optional.of("every byte is " + Byte.toUnsignedInt(bytes[0]));
        }
        if (bytes.length / MOST_GROWTH
                > expected.stream()
                        .mapToLong(frame -> frame.shape().byteCount())
                        .sum()) {
            return Optional.empty();
        }
        Optional<String> ofValues = new Diagnosis(expected, lossy, bytes).search();
        return ofValues.isPresent() || codes.isEmpty()
                ? ofValues
                : new Diagnosis(codes, false, bytes)
                        .search()
                        .map(more -> "P10 table skipped" + (more.isEmpty() ? "" : "; " + more));
    }

    private Optional<String> search() {
        for (int count = 0; count <= MOST_MISTAKES; count++) {
            tryMisreadingsOf(count);
            Optional<Set<String>> best = ofLength(whole, count);
            if (best.isPresent()) {
                return told(best.get());
            }
        }
        return ofLength(partial, 1).or(() -> ofLength(partial, 2)).flatMap(Diagnosis::told);
    }

    private void tryMisreadingsOf(int count) {
        for (Misreading value : values) {
            int left = count - value.mistakes().size();
            List<Raster> changed = left < 0 ? frames : value.of(frames);
            for (Misreading place : places) {
                if (place.mistakes().size() == left) {
                    tryFrames(place.of(changed), place.then(value).mistakes());
                }
            }
        }
    }

    private void tryFrames(List<Raster> misread, List<String> mistakes) {
        Framing framing = new Framing(misread, output);
        framing.explanations().forEach(more -> whole.add(joined(mistakes, more)));
        // These rest on a part of the output, which is too little for a long chain of mistakes.
        if (mistakes.size() <= 1 && !lossy) {
            Slips.between(misread, bytes).forEach(slip -> whole.add(joined(mistakes, List.of(slip))));
            framing.partly().ifPresent(words -> partial.add(joined(mistakes, List.of(words))));
        }
    }

    private static Optional<Set<String>> ofLength(List<List<String>> explanations, int count) {
        Set<String> found = explanations.stream()
                .filter(mistakes -> mistakes.size() == count)
                .map(mistakes -> String.join("; ", mistakes))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return found.isEmpty() ? Optional.empty() : Optional.of(found);
    }

    private static Optional<String> told(Set<String> alternatives) {
        if (alternatives.size() > MOST_ALTERNATIVES) {
            return Optional.empty();
        }
        return Optional.of((alternatives.size() > 1 ? "either " : "") + String.join(", or ", alternatives));
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
