package dev.rawreel.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** The frames of an input that decode. A range still counts the others, so that damage does not shift it. */
public final class Survivors extends ForwardingSource {
    private final FrameSource sound;

    /** Each frame's index among all that the input lists. */
    private final int[] places;

    private final int listed;

    /** @param sound the same files as {@code all}, opened without some frames */
    public Survivors(FrameSource all, FrameSource sound) {
        this.sound = sound;
        listed = listedCount(all);
        places = new int[sound.frameCount()];
        for (int frame = 0, next = 0; next < places.length; frame++) {
            if (storage(all, frame).equals(storage(sound, next))) {
                places[next++] = listedIndex(all, frame);
            }
        }
    }

    /** A frame's index in any source, counting the frames that were left out. */
    public static int listedIndex(FrameSource source, int frame) {
        return source instanceof Survivors some ? some.places[frame] : frame;
    }

    public static int listedCount(FrameSource source) {
        return source instanceof Survivors some ? some.listed : source.frameCount();
    }

    FrameSource within(FrameRange range) throws IOException {
        int[] frames = IntStream.range(0, places.length)
                .filter(frame -> range.contains(places[frame]))
                .toArray();
        if (frames.length == 0) {
            throw new InputException(name() + ": none of the chosen frames can be decoded");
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
}
