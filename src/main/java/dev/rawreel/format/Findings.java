package dev.rawreel.format;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.FrameCount;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Collects the warnings and guesses of a reader or a conversion, each once. Not thread-safe. */
public final class Findings {
    private final Map<String, Warning> warnings = new LinkedHashMap<>();

    /** By their words, since the first hashing of a record takes a tenth of the time that rawreel needs to start. */
    private final Map<List<Object>, Guess> guesses = new LinkedHashMap<>();

    private final Set<String> dropped = new LinkedHashSet<>();
    private long lostFrames;
    private boolean unreadFrames;

    public void warn(Warning.Kind kind, String message) {
        warnings.putIfAbsent(message, new Warning(kind, message));
    }

    /** Warns of something that an option, given with a value to try, would change. */
    public void warn(Warning.Kind kind, String message, String option) {
        warnings.putIfAbsent(message, new Warning(kind, message, Optional.of(option)));
    }

    /** Notes a choice that rests on strong evidence. */
    public void guess(Guess.Topic what, Object choice, String evidence) {
        add(new Guess(what, choice.toString(), evidence, false));
    }

    /** Notes a choice that rests on weak evidence or is unusual, and warns of it with the value to try instead. */
    public void doubt(Guess.Topic what, Object choice, String evidence, Object otherwise) {
        Guess guess = new Guess(what, choice.toString(), evidence, true);
        add(guess);
        warn(
                Warning.Kind.GUESS,
                "the " + what + " is taken as " + choice + ": " + evidence,
                guess.option() + " " + otherwise);
    }

    /** Warns that only some of a file's frames are whole. */
    public void framesLost(long whole, long expected, String cause) {
        lostFrames += expected - whole;
        warn(Warning.Kind.FRAMES_LOST, "only " + whole + " of " + expected + " frames are whole: " + cause);
    }

    /** Warns that slots which the header counts are empty, and are left out. */
    public void framesEmpty(long kept, long counted) {
        String evidence = (counted - kept) + " of its " + counted + " slots are zeros, never filled or wiped since";
        lostFrames += counted - kept;
        add(new Guess(Guess.Topic.FRAME_COUNT, Long.toString(kept), evidence, true));
        warn(Warning.Kind.FRAMES_LOST, "only " + kept + " frames are read: " + evidence, "frame-count declared");
    }

    /**
     * Settles a count that is lower than the frames that a file holds, and returns how many to read.
     *
     * @param field the name of the count
     * @param recorded how many of those present belong to the recording, as far as the file shows
     */
    public long framesUncounted(String field, long declared, long recorded, long present, Options options) {
        String evidence = field + " is " + declared + ", but the file holds " + present + " frames";
        if (options.valueOf(ReadOptions.FRAME_COUNT) != FrameCount.AUTO) {
            long count = options.valueOf(ReadOptions.FRAME_COUNT) == FrameCount.ALL ? present : declared;
            warn(Warning.Kind.IRREGULAR, evidence + "; " + count + " are read");
            return count;
        }
        if (recorded < present) {
            evidence +=
                    ", of which the last " + (present - recorded) + " have times that do not continue the recording";
            lostFrames += present - recorded;
            unreadFrames = true;
        }
        add(new Guess(Guess.Topic.FRAME_COUNT, Long.toString(recorded), evidence, true));
        if (recorded < present) {
            warn(
                    Warning.Kind.FRAMES_LOST,
                    evidence + "; they are taken for another's, and left out",
                    "frame-count all");
        } else {
            warn(Warning.Kind.IRREGULAR, evidence + "; " + recorded + " are read");
        }
        return recorded;
    }

    /** Warns that a count was never filled in, and what was found instead. */
    public void framesRecounted(String field, long declared, long found) {
        add(new Guess(Guess.Topic.FRAME_COUNT, Long.toString(found), field + " is " + declared, true));
        warn(Warning.Kind.IRREGULAR, field + " is " + declared + ", as after a crash; found " + found + " frames");
    }

    /** Warns of the bytes from an offset to the end, which count as unread frames if they have room for one and data. */
    public void surplus(ByteSource source, long offset, long frameBytes) throws InputException {
        long bytes = source.length() - offset;
        if (bytes >= frameBytes && !source.isZero(offset, source.length())) {
            lostFrames += bytes / frameBytes;
            unreadFrames = true;
            warn(
                    Warning.Kind.FRAMES_LOST,
                    "the " + bytes + " bytes after the last frame hold data, with room for "
                            + Plurals.count(bytes / frameBytes, "more frame")
                            + "; the header may be damaged, so keep the original");
        } else {
            trailingBytes(bytes);
        }
    }

    /** Warns of bytes after the last structure that the format knows. */
    public void trailingBytes(long count) {
        if (count > 0) {
            warn(Warning.Kind.IRREGULAR, count + " bytes at the end of the file belong to no frame and are ignored");
        }
    }

    /** Warns that a pixel layout rests on documents alone. */
    public void unconfirmed(String layout) {
        warn(
                Warning.Kind.UNCONFIRMED,
                "no real file confirms the " + layout + " layout; check the picture with preview");
    }

    /** Notes something that the target cannot hold, as a few words for the one-line loss report. */
    public void drop(String what) {
        dropped.add(what);
    }

    /** A copy of the warnings and of what was dropped, to go on from. */
    public Findings copy() {
        Findings copy = new Findings();
        copy.warnings.putAll(warnings);
        copy.dropped.addAll(dropped);
        return copy;
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings.values());
    }

    /** The warnings, each with a file's name in front. */
    public List<Warning> warningsAbout(String name) {
        return warnings.values().stream().map(warning -> warning.about(name)).toList();
    }

    public List<Guess> guesses() {
        return List.copyOf(guesses.values());
    }

    /** What the first warning about lost frames says. */
    public Optional<String> firstLoss() {
        return warnings.values().stream()
                .filter(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)
                .map(Warning::message)
                .findFirst();
    }

    public long lostFrames() {
        return lostFrames;
    }

    public boolean hasUnreadFrames() {
        return unreadFrames;
    }

    public List<String> dropped() {
        return List.copyOf(dropped);
    }

    /** Says that the frames' own exposures, if they have any, outlast a new one for the whole recording. */
    public void exposureChanged(FrameSource frames) throws IOException {
        if (frames.info(0).exposure().isPresent()) {
            warn(
                    Warning.Kind.NOTICE,
                    "its frames keep the exposures that were measured for each, and an export of a frame takes that one");
        }
    }

    private void add(Guess guess) {
        guesses.putIfAbsent(List.of(guess.what(), guess.choice(), guess.evidence(), guess.doubtful()), guess);
    }
}
