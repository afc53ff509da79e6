package dev.rawreel.check;

import dev.rawreel.text.Plurals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Finds frames that are whole in the output but not all there, out of order, or among other bytes. */
final class Framing {

    private static final int MOST_LISTED = 8;

    private final List<Raster> frames;
    private final Output output;
    private final Output.Pieces pieces;
    private final int surplus;

    Framing(List<Raster> frames, Output output) {
        this.frames = frames;
        this.output = output;
        pieces = output.cutInto(frames);
        surplus = output.size() - frames.stream().mapToInt(Raster::size).sum();
    }

    /** Each set of mistakes that makes the output of these frames. The empty set means that it is these frames. */
    List<List<String>> explanations() {
        List<List<String>> found = new ArrayList<>();
        ofFrames().ifPresent(found::add);
        if (surplus > 0) {
            ofSurplus().forEach(mistake -> found.add(List.of(mistake)));
        } else if (surplus < 0 && output.size() >= frames.get(0).size() / 2) {
            ofShortfall().forEach(mistake -> found.add(List.of(mistake)));
        }
        return found;
    }

    /** What can be said when some frames are in their places and the others are nothing known. */
    Optional<String> partly() {
        List<Integer> right = pieces.known();
        boolean inPlace = surplus == 0
                && !right.isEmpty()
                && right.stream()
                        .allMatch(i -> i < pieces.indices().size()
                                && i.equals(pieces.indices().get(i)));
        return inPlace
                ? Optional.of("only " + named(right) + (right.size() == 1 ? " is right" : " are right"))
                : Optional.empty();
    }

    private Optional<List<String>> ofFrames() {
        List<Integer> given = pieces.known().stream().distinct().toList();
        List<Integer> missing = Output.inOrder(frames.size()).stream()
                .filter(index -> !given.contains(index))
                .toList();
        int extra = pieces.indices().size() - given.size();
        boolean unknown = pieces.indices().contains(Output.UNKNOWN);
        // An unknown piece may be a missing frame that was read wrongly.
        if (pieces.rest() > 0 || given.isEmpty() || (unknown && !missing.isEmpty())) {
            return Optional.empty();
        }
        List<String> mistakes = new ArrayList<>();
        if (!missing.isEmpty()) {
            mistakes.add("frames missing: " + frames.size() + " expected, only " + named(given) + " given");
        }
        if (extra > 0) {
            mistakes.add(
                    unknown
                            ? "extra frames: " + pieces.indices().size() + " given for " + frames.size()
                            : "frames repeated: " + listed(pieces.indices()));
        }
        if (!given.equals(given.stream().sorted().toList())) {
            mistakes.add("frames out of order: " + listed(given));
        }
        return Optional.of(mistakes);
    }

    private List<String> ofSurplus() {
        List<String> found = new ArrayList<>();
        Raster first = frames.get(0);
        if (surplus % first.size() != 0) {
            if (lieAt(0, Raster::size, 0)) {
                found.add(bytes(surplus) + " more after the last frame");
            }
            if (lieAt(surplus, Raster::size, 0)) {
                found.add(bytes(surplus) + " more before the first frame");
            }
        }
        if (frames.size() > 1) {
            spaced(Raster::size, false, gap -> bytes(gap) + " more after each frame", found);
            spaced(Raster::size, true, gap -> bytes(gap) + " more before each frame", found);
        }
        if (first.height() > 1) {
            spaced(Raster::rowBytes, false, gap -> "row padding kept: " + bytes(gap) + " more after each row", found);
        }
        if (first.channels() > 1) {
            spaced(Raster::pixelBytes, false, gap -> bytes(gap) + " more after each pixel", found);
        }
        return found;
    }

    private List<String> ofShortfall() {
        List<String> found = new ArrayList<>();
        if (pieces.rest() > 0) {
            if (overlapAt(0)) {
                found.add("output ends " + bytes(-surplus) + " too soon");
            }
            if (overlapAt(surplus)) {
                found.add("data starts " + bytes(-surplus) + " too late");
            }
        }
        return found;
    }

    private void spaced(ToIntFunction<Raster> unit, boolean before, IntFunction<String> words, List<String> found) {
        int units = frames.stream()
                .mapToInt(frame -> frame.size() / unit.applyAsInt(frame))
                .sum();
        int gap = surplus / units;
        if (surplus % units == 0 && lieAt(before ? gap : 0, unit, gap)) {
            found.add(words.apply(gap));
        }
    }

    /** Whether the frames lie from a start, with a gap after each of their units. */
    private boolean lieAt(int start, ToIntFunction<Raster> unit, int gap) {
        int at = start;
        for (Raster frame : frames) {
            int length = unit.applyAsInt(frame);
            for (int from = 0; from < frame.size(); from += length, at += length + gap) {
                if (!output.has(at, frame, from, length)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether the output is a stretch of the frames, if they start at this place. */
    private boolean overlapAt(int start) {
        int at = start;
        for (Raster frame : frames) {
            int from = Math.max(0, -at);
            int to = Math.min(frame.size(), output.size() - at);
            if (from < to && !output.has(at + from, frame, from, to - from)) {
                return false;
            }
            at += frame.size();
        }
        return true;
    }

    private static String named(List<Integer> indices) {
        return (indices.size() == 1 ? "frame " : "frames ") + listed(indices);
    }

    private static String listed(List<Integer> indices) {
        return indices.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (indices.size() > MOST_LISTED ? ", ..." : "");
    }

    private static String bytes(int count) {
        return Plurals.count(count, "byte");
    }
}
