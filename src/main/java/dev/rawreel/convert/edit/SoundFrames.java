package dev.rawreel.convert.edit;

import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.io.Rot;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/** The frames of an input that decode. A range still counts the others, so that damage does not shift it. */
public final class SoundFrames extends ForwardingSource {
    private final FrameSource sound;

    /** Each frame's index among all that the input lists. */
    private final int[] places;

    private final int listed;

    private final Optional<Warning> loss;

    private SoundFrames(FrameSource sound, int[] places, int listed, Optional<Warning> loss) {
        this.sound = sound;
        this.places = places;
        this.listed = listed;
        this.loss = loss;
    }

    /**
     * Tries each frame. Empty if all of the input's are sound, or none.
     *
     * @param framed the same files as {@code all}, opened without any frames whose framing is lost
     * @param suspect whether plain samples can fail too
     */
    public static Optional<SoundFrames> of(FrameSource all, FrameSource framed, boolean suspect, Job job)
            throws IOException {
        SortedMap<Integer, String> causes = new ConcurrentSkipListMap<>();
        job.runBatches(
                "salvaging",
                framed.isSequential() ? 0 : framed.frameCount(),
                framed.largestFrameBytes(),
                (first, end, scratch, turn) -> {
                    for (int frame = first; frame < end; frame++) {
                        try (Scratch.Loan samples =
                                scratch.borrow(framed.shape(frame).byteCount())) {
                            if (suspect || !framed.hasRowAccess(frame)) {
                                framed.readSamples(frame, samples.buffer(), scratch);
                            }
                        } catch (InputException e) {
                            Rot.require(e);
                            causes.put(frame, e.problem());
                        }
                    }
                });
        int[] kept = IntStream.range(0, framed.frameCount())
                .filter(frame -> !causes.containsKey(frame))
                .toArray();
        if (kept.length == 0 || kept.length == all.frameCount()) {
            return Optional.empty();
        }
        int[] places = new int[framed.frameCount()];
        for (int frame = 0, next = 0; next < places.length; frame++) {
            if (storage(all, frame).equals(storage(framed, next))) {
                places[next++] = listedIndex(all, frame);
            }
        }
        BitSet lost = new BitSet();
        lost.set(0, listedCount(all));
        IntStream.of(kept).forEach(frame -> lost.clear(places[frame]));
        Optional<Warning> loss = causes.values().stream()
                .findFirst()
                .map(cause -> new Warning(
                                Warning.Kind.FRAMES_LOST,
                                "only " + kept.length + " of " + listedCount(all) + " frames are whole, without "
                                        + Plurals.frames(lost) + ": " + cause)
                        .about(all.name()));
        return Optional.of(new SoundFrames(
                Selection.of(framed, kept),
                IntStream.of(kept).map(frame -> places[frame]).toArray(),
                listedCount(all),
                loss));
    }

    /** The frames of one file, at the places that they had before damage to its compression made its reader miss some. */
    public static FrameSource placed(FrameSource frames, FormatReader file) {
        if (file.source().damage().isEmpty()
                || file.findings().lostFrames() == 0
                || file.place(0).isEmpty()) {
            return frames;
        }
        int[] places = IntStream.range(0, frames.frameCount())
                .map(frame -> file.place(frame).orElseThrow())
                .toArray();
        return new SoundFrames(frames, places, places[places.length - 1] + 1, Optional.empty());
    }

    /** Names the frames that were tried and failed. */
    public Optional<Warning> loss() {
        return loss;
    }

    /** A frame's index in any source, counting the frames that were left out. */
    public static int listedIndex(FrameSource source, int frame) {
        return source instanceof SoundFrames some ? some.places[frame] : frame;
    }

    public static int listedCount(FrameSource source) {
        return source instanceof SoundFrames some ? some.listed : source.frameCount();
    }

    FrameSource within(FrameRange range) throws IOException {
        int[] frames = IntStream.range(0, places.length)
                .filter(frame -> range.contains(places[frame]))
                .toArray();
        if (frames.length == 0) {
            throw new InputException(name(), "none of the chosen frames can be decoded");
        }
        return Selection.of(this, frame -> frames[frame], frames.length, range.step());
    }

    @Override
    FrameSource sourceOf(int frame) {
        return sound;
    }

    private static List<Object> storage(FrameSource frames, int frame) {
        Origin origin = frames.origin(frame).orElseThrow();
        return List.of(origin.reader().source(), origin.reader().storedOffset(origin.frame()));
    }

    /** Some frames, without those that another copy of the recording has lost, so that the rest stay in step with that. */
    public static FrameSource inStepWith(FrameSource frames, FrameSource other) throws IOException {
        if (!(other instanceof SoundFrames some) || listedCount(frames) != some.listed) {
            return frames;
        }
        int[] shared = IntStream.range(0, frames.frameCount())
                .filter(frame -> Arrays.binarySearch(some.places, listedIndex(frames, frame)) >= 0)
                .toArray();
        return shared.length == 0 ? frames : Selection.of(frames, shared);
    }
}
