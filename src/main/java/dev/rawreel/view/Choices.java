package dev.rawreel.view;

import dev.rawreel.FileFormat;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * All that the user has chosen for the conversion of the open files, as it was typed. Immutable. The controls, the
 * picture, the shown command and the conversion all follow from it.
 *
 * @param together whether Convert takes all open files, which then have the same {@linkplain Option#isShared shared} entries
 * @param apart the entries as they were before that
 */
record Choices(Map<Path, Map<Option, String>> entries, boolean together, Map<Path, Map<Option, String>> apart) {
    static final Choices NONE = new Choices(Map.of(), false, Map.of());

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})?:(\\d{1,9})?(:\\d*)?");

    String entry(Path file, Option option) {
        return entries.getOrDefault(file, Map.of()).getOrDefault(option, "");
    }

    /** A file that is opened again keeps its entries. */
    Choices opened(Path file, String format) {
        if (entries.containsKey(file)) {
            return this;
        }
        Choices more = put(file, Option.FORMAT, format);
        return together ? entries.keySet().stream().findAny().map(more::sharing).orElse(more) : more;
    }

    Choices closed(Path file) {
        return new Choices(without(entries, file), together && entries.size() > 2, without(apart, file));
    }

    /** Keeps the format and the name's extension in step: the one that was chosen last decides. */
    Choices with(Path file, Option option, String entry) {
        Choices next = put(file, option, entry);
        if (option == Option.NAME) {
            FileFormat format = Scope.formatOf(entry(file, Option.FORMAT));
            Optional<FileFormat> named = Naming.formatOf(entry, format).filter(other -> !other.equals(format));
            next = named.isPresent() ? next.withFormat(file, named.get().name()) : next;
        } else if (option == Option.FORMAT) {
            next = withFormat(file, entry);
        }
        return together ? next.sharing(file) : next;
    }

    /** @param file whose entries the others take. When they part, it keeps them and the others get their own back. */
    Choices together(Path file, boolean all) {
        if (all == together) {
            return this;
        }
        if (all) {
            return new Choices(entries, true, entries).sharing(file);
        }
        Choices own = new Choices(apart, false, Map.of());
        Choices next = new Choices(entries, false, Map.of());
        for (Path other : without(apart, file).keySet()) {
            next = next.taking(other, own, other);
        }
        return next;
    }

    /** Makes a frame the first or the last of the range. The other end stays, unless that would leave no frame. */
    Choices marked(Path file, int frame, boolean last) {
        Matcher old = RANGE.matcher(entry(file, Option.FRAMES).replace(" ", ""));
        String other = old.matches() ? old.group(last ? 1 : 2) : null;
        boolean stays = other != null && (Integer.parseInt(other) <= frame) == last;
        String range = last ? (stays ? other : "0") + ":" + (frame + 1) : frame + ":" + (stays ? other : "");
        return with(file, Option.FRAMES, range + (old.matches() ? Objects.toString(old.group(3), "") : ""));
    }

    private Choices withFormat(Path file, String entry) {
        FileFormat format = Scope.formatOf(entry);
        return put(file, Option.FORMAT, entry)
                .put(file, Option.NAME, Naming.inFormat(entry(file, Option.NAME), format))
                .put(
                        file,
                        Option.ENCODING,
                        entry.equals(entry(file, Option.FORMAT)) ? entry(file, Option.ENCODING) : "");
    }

    private Choices sharing(Path source) {
        Choices next = this;
        for (Path file : entries.keySet()) {
            next = next.taking(file, this, source);
        }
        return next;
    }

    private Choices taking(Path file, Choices from, Path source) {
        Choices next = withFormat(file, from.entry(source, Option.FORMAT));
        for (Option option : Option.values()) {
            next = option.isShared() ? next.put(file, option, from.entry(source, option)) : next;
        }
        return next;
    }

    private static <V> Map<Path, V> without(Map<Path, V> all, Path file) {
        Map<Path, V> rest = new HashMap<>(all);
        rest.remove(file);
        return Map.copyOf(rest);
    }

    private Choices put(Path file, Option option, String entry) {
        if (entry.equals(entry(file, option))) {
            return this;
        }
        Map<Option, String> own = new HashMap<>(entries.getOrDefault(file, Map.of()));
        own.compute(option, (same, old) -> entry.isEmpty() ? null : entry);
        Map<Path, Map<Option, String>> all = new HashMap<>(entries);
        all.put(file, Map.copyOf(own));
        return new Choices(Map.copyOf(all), together, apart);
    }
}
