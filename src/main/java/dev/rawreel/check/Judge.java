package dev.rawreel.check;

import dev.rawreel.model.Damage;
import dev.rawreel.model.Frame;
import dev.rawreel.text.Plurals;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds what a reader gave for one file against the frames that the file has. */
public final class Judge {

    private final List<Frame> expected;
    private final List<Raster> frames;
    private final List<Frame> codes;
    private final boolean lossy;
    private final Optional<Damage> damage;

    /** The codes are the frames as they are stored if that is through the P10 table, and otherwise empty. */
    public Judge(List<Frame> expected, List<Frame> codes, boolean lossy, Optional<Damage> damage) {
        this.expected = expected;
        this.codes = codes;
        this.lossy = lossy;
        this.damage = damage;
        frames = expected.stream().map(Raster::of).toList();
    }

    /** Where the samples first depart from the frames, or empty if they are right. */
    public Optional<String> difference(byte[] samples) {
        return isRight(samples) ? Optional.empty() : Optional.of(locate(samples));
    }

    /** The mistake that makes these wrong samples, if one is known that does. */
    public Optional<String> diagnosis(byte[] samples) {
        return frames.isEmpty()
                ? Optional.of("extra frames: the file has no whole one")
                : Diagnosis.of(expected, codes, lossy, samples);
    }

    private boolean isRight(byte[] samples) {
        if (frames.isEmpty()) {
            return samples.length == 0;
        }
        Output output = new Output(samples, lossy);
        return output.cutInto(frames).are(Output.inOrder(frames.size()))
                || damage.filter(kind -> excuses(kind, output)).isPresent();
    }

    /** A damaged file has more than one honest reading, but none that makes up samples. */
    private boolean excuses(Damage kind, Output output) {
        int count = frames.size();
        List<Integer> all = Output.inOrder(count);
        Output.Pieces pieces = output.cutInto(frames);
        return switch (kind) {
            // The part of the last frame that is there.
            case CUT_FRAME -> pieces.indices().equals(all);
            // The frames beyond the count.
            case STALE_COUNT ->
                pieces.rest() == 0
                        && pieces.indices().size() <= 2 * count + 1
                        && Collections.indexOfSubList(pieces.indices(), all) == 0
                        && pieces.known().equals(all);
            // The ring as it is stored, with the oldest frame a third of the way in.
            case LOOP_ORDER ->
                pieces.are(all.stream()
                        .map(i -> Math.floorMod(i - (count + 2) / 3, count))
                        .toList());
            // The empty slots that the header counts.
            case UNFILLED_SLOTS -> withBlank(output).are(concat(all, List.of(count, count)));
            case ZEROED_RECORDS, JPEG_RECORD -> readsUpToOrThroughTheGap(output);
            default -> false;
        };
    }

    /** The middle frame is lost. A reader may stop there, or give a blank in its place. */
    private boolean readsUpToOrThroughTheGap(Output output) {
        int count = frames.size();
        List<Integer> all = Output.inOrder(count);
        List<Integer> before = all.subList(0, (count + 1) / 2);
        Output.Pieces pieces = withBlank(output);
        return pieces.are(before)
                || pieces.are(concat(concat(before, List.of(count)), all.subList(before.size(), count)));
    }

    /** Cuts the output into the frames and a frame of zeros, whose index follows theirs. */
    private Output.Pieces withBlank(Output output) {
        Raster first = frames.get(0);
        return output.cutInto(concat(frames, List.of(first.with(new byte[first.size()]))));
    }

    private String locate(byte[] samples) {
        int total = frames.stream().mapToInt(Raster::size).sum();
        if (samples.length != total) {
            return Plurals.count(samples.length, "byte") + " instead of " + total;
        }
        if (lossy) {
            List<Integer> given = new Output(samples, true).cutInto(frames).indices();
            int first = IntStream.range(0, given.size())
                    .filter(i -> given.get(i) != i)
                    .findFirst()
                    .orElse(0);
            return "frame " + first + " differs by more than decoders do";
        }
        for (int i = 0, at = 0; ; at += frames.get(i++).size()) {
            Raster frame = frames.get(i);
            byte[] given = Arrays.copyOfRange(samples, at, at + frame.size());
            int first = Arrays.mismatch(frame.bytes(), given);
            if (first >= 0) {
                int pixel = first / frame.pixelBytes();
                return "frame " + i + " differs first at x " + pixel % frame.width() + ", y " + pixel / frame.width();
            }
        }
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
