package dev.rawreel.app.view;

import dev.rawreel.model.Tone;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The frame on show. It reads one at a time in the background, and those that are asked for meanwhile give way to the latest. */
final class Player {
    static final int USUAL_RATE = 30;

    /** A short delay is made up for, and a long one is not. */
    private static final long MOST_LAG_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Runnable changed;
    private @Nullable Source source;
    private IntPredicate played = frame -> true;
    private boolean playedOnly;
    private @Nullable ShownFrame shown;
    private @Nullable Throwable failure;
    private int frame;
    private int rate = USUAL_RATE;
    private boolean looping = true;
    private boolean playing;
    private boolean reading;

    /** Counts the wishes, to tell whether one came during a read. */
    private int wishes;

    /** When the last frame that was played was due, by {@link System#nanoTime}. */
    private long due;

    private record Source(Workspace.Reading reading, Tone tone) {}

    Player(Runnable changed) {
        this.changed = changed;
    }

    /**
     * @param playable the frames that playing shows
     * @param only whether stepping passes the others by too
     */
    void display(Workspace.Reading wanted, Tone tone, IntPredicate playable, boolean only) {
        played = playable;
        playedOnly = only;
        Source next = new Source(wanted, tone);
        if (!next.equals(source) || (only && !played.test(frame))) {
            source = next;
            moveTo(frame);
        }
    }

    /** @param why what kept the file from being read, if anything did */
    void displayNothing(@Nullable Throwable why) {
        source = null;
        failure = why;
        shown = why == null ? shown : null;
    }

    /** For another file. */
    void reset(int first) {
        displayNothing(null);
        shown = null;
        playing = false;
        frame = first;
    }

    Optional<ShownFrame> shown() {
        return Optional.ofNullable(shown);
    }

    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    int frame() {
        return frame;
    }

    int frameCount() {
        return source == null
                ? shown().map(ShownFrame::count).orElse(0)
                : source.reading.recording().frameCount();
    }

    boolean isPlaying() {
        return playing;
    }

    boolean isLooping() {
        return looping;
    }

    void setLooping(boolean on) {
        looping = on;
        changed.run();
    }

    void setRate(int framesPerSecond) {
        rate = framesPerSecond;
    }

    int rate() {
        return rate;
    }

    void moveTo(int wanted) {
        int inside = Math.max(0, Math.min(wanted, frameCount() - 1));
        frame = playedOnly ? nearestPlayed(inside, wanted >= frame) : inside;
        wishes++;
        read();
    }

    void step(int frames) {
        playing = false;
        moveTo((int) Math.min(Integer.MAX_VALUE, (long) frame + frames));
    }

    void togglePlaying() {
        playing = !playing && frameCount() > 1;
        due = System.nanoTime();
        moveTo(playing && after(frame).isEmpty() ? after(-1).orElse(frame) : frame);
        changed.run();
    }

    private OptionalInt after(int index) {
        return IntStream.range(index + 1, frameCount()).filter(played).findFirst();
    }

    private int nearestPlayed(int index, boolean forwards) {
        OptionalInt later = after(index - 1);
        OptionalInt earlier = IntStream.iterate(index, each -> each >= 0, each -> each - 1)
                .filter(played)
                .findFirst();
        return forwards ? later.orElse(earlier.orElse(index)) : earlier.orElse(later.orElse(index));
    }

    private void read() {
        read(frame, System.nanoTime());
    }

    private void playOn() {
        OptionalInt next = after(frame);
        next = next.isEmpty() && looping ? after(-1) : next;
        playing = next.isPresent();

        long period = TimeUnit.SECONDS.toNanos(1) / rate;
        due = Math.max(due, System.nanoTime() - MOST_LAG_NANOS) + period;
        read(next.orElse(frame), due);
    }

    private void read(int index, long notBefore) {
        Source from = source;
        if (reading || from == null) {
            return;
        }
        reading = true;
        int wish = wishes;
        boolean still = !playing;
        Tasks.run(
                () -> {
                    ShownFrame read = ShownFrame.read(from.reading.recording(), index, from.tone, still);
                    TimeUnit.NANOSECONDS.sleep(notBefore - System.nanoTime());
                    return read;
                },
                read -> arrived(from, wish, index, read, null),
                thrown -> arrived(from, wish, index, null, thrown));
    }

    private void arrived(Source from, int wish, int index, @Nullable ShownFrame read, @Nullable Throwable thrown) {
        reading = false;
        if (source != null && source.reading.equals(from.reading)) {
            shown = read;
            failure = thrown;
            playing &= read != null;
            frame = wish == wishes ? index : frame;
        }
        if (wish != wishes || !from.equals(source)) {
            read();
        } else if (playing) {
            playOn();
        }
        changed.run();
    }
}
