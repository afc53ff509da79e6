package dev.rawreel.format;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Plurals;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the warnings of a reader or a conversion, each once. Not thread-safe. */
public final class Findings {

    private final Map<String, Warning> warnings = new LinkedHashMap<>();
    private final Set<String> dropped = new LinkedHashSet<>();
    private long lostFrames;
    private boolean unreadFrames;

    public void warn(Warning.Kind kind, String message) {
        warnings.putIfAbsent(message, new Warning(kind, message));
    }

    /** Warns that only some of a file's frames are whole. */
    public void framesLost(long whole, long expected, String cause) {
        lostFrames += expected - whole;
        warn(Warning.Kind.FRAMES_LOST, "only " + whole + " of " + expected + " frames are whole: " + cause);
    }

    /** Warns that the file holds frames, or what may be frames, beyond those that its header counts. */
    public void framesUnread(long count, String message) {
        lostFrames += count;
        unreadFrames = true;
        warn(Warning.Kind.FRAMES_LOST, message);
    }

    /** Warns of the bytes from an offset to the end, which count as unread frames if they have room for one and data. */
    public void surplus(ByteSource source, long offset, long frameBytes) throws InputException {
        long bytes = source.length() - offset;
        if (bytes >= frameBytes && !source.isZero(offset, source.length())) {
            framesUnread(
                    bytes / frameBytes,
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

    public List<Warning> warnings() {
        return List.copyOf(warnings.values());
    }

    /** The warnings, each with a file's name in front. */
    public List<Warning> warningsAbout(String name) {
        List<Warning> named = new ArrayList<>();
        for (Warning warning : warnings.values()) {
            named.add(new Warning(warning.kind(), name + ": " + warning.message()));
        }
        return named;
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
}
