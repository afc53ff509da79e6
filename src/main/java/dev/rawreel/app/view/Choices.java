package dev.rawreel.app.view;

import dev.rawreel.FileFormat;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * All that the user has chosen for the conversion of the open files, as it was typed. Immutable. The controls, the
 * picture, the shown command and the conversion all follow from it.
 *
 * @param apart while Convert takes all open files, and they have the same {@linkplain Option#isShared shared} entries:
 *     what each file will have when that ends, which is its own entries and those that were made meanwhile
 */
record Choices(Map<Path, Map<Option, String>> entries, Optional<Choices> apart) {
    static final Choices NONE = new Choices(Map.of(), Optional.empty());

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
        return apart.map(own -> new Choices(
                        more.sharing(entries.keySet().iterator().next()).entries,
                        Optional.of(own.opened(file, format))))
                .orElse(more);
    }

    Choices closed(Path file) {
        Map<Path, Map<Option, String>> rest = new HashMap<>(entries);
        rest.remove(file);
        Choices next = new Choices(Map.copyOf(rest), apart.map(own -> own.closed(file)));
        return rest.size() > 1 ? next : next.apart.orElse(next);
    }

    /** Keeps the format and the name's extension in step: the one that was chosen last decides. */
    Choices with(Path file, Option option, String entry) {
        Choices next = put(file, option, entry);
        if (option == Option.NAME) {
            FileFormat format = FileChoices.formatOf(entry(file, Option.FORMAT));
            Optional<FileFormat> named = Naming.formatOf(entry, format).filter(other -> !other.equals(format));
            next = named.isPresent() ? next.withFormat(file, named.get().name()) : next;
        } else if (option == Option.FORMAT) {
            next = withFormat(file, entry);
        }
        return together() ? new Choices(next.sharing(file).entries, Optional.of(apartWith(file, option, entry))) : next;
    }

    boolean together() {
        return apart.isPresent();
    }

    /** @param file whose entries the others take */
    Choices together(Path file, boolean all) {
        Choices own = apart.orElse(this);
        return all ? new Choices(sharing(file).entries, Optional.of(own)) : own;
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
        FileFormat format = FileChoices.formatOf(entry);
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
            next = next.withFormat(file, entry(source, Option.FORMAT));
            for (Option option : Option.values()) {
                next = option.isShared() ? next.put(file, option, entry(source, option)) : next;
            }
        }
        return next;
    }

    private Choices apartWith(Path file, Option option, String entry) {
        Choices own = apart.orElseThrow();
        for (Path each : option.isShared() ? entries.keySet() : Set.of(file)) {
            // An encoding belongs to its format.
            own = option == Option.ENCODING ? own.with(each, Option.FORMAT, entry(file, Option.FORMAT)) : own;
            own = own.with(each, option, entry);
        }
        return own;
    }

    private Choices put(Path file, Option option, String entry) {
        if (entry.equals(entry(file, option))) {
            return this;
        }
        Map<Option, String> own = new HashMap<>(entries.getOrDefault(file, Map.of()));
        own.compute(option, (same, old) -> entry.isEmpty() ? null : entry);
        Map<Path, Map<Option, String>> all = new HashMap<>(entries);
        all.put(file, Map.copyOf(own));
        return new Choices(Map.copyOf(all), apart);
    }
}
