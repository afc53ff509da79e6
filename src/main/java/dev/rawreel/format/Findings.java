package dev.rawreel.format;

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

    public void warn(Warning.Kind kind, String message) {
        warnings.putIfAbsent(message, new Warning(kind, message));
    }

    /** Warns that only some of a file's frames are whole. */
    public void framesLost(long whole, long expected, String cause) {
        lostFrames = expected - whole;
        warn(Warning.Kind.FRAMES_LOST, "only " + whole + " of " + expected + " frames are whole: " + cause);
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

    public List<String> dropped() {
        return List.copyOf(dropped);
    }
}
