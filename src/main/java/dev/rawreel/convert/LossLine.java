package dev.rawreel.convert;

import dev.rawreel.format.Format;
import dev.rawreel.io.text.Plurals;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One line about what a format cannot hold: what a user would miss, and a count of the rest. */
final class LossLine {
    private static final int ROOM = 100;

    /** The native fields that say what was recorded, when, or with what. */
    private static final Pattern TELLING = Pattern.compile(
            "(?i)trigger ?time|^serial$|cinename|focal|aperture|object|^(ra|dec)$|magnification|voltage");

    private final String start;
    private final List<String> losses;
    private final Set<String> fields;

    /** @param fields those of the losses that are native fields, which matter less than the things that have a plain name */
    LossLine(Format format, List<String> losses, Set<String> fields) {
        start = format.label() + " cannot hold: ";
        this.losses = losses;
        this.fields = fields;
    }

    String whole() {
        return start + String.join(", ", losses);
    }

    boolean isShort() {
        return whole().length() - start.length() <= ROOM;
    }

    String shortened() {
        List<String> named = new ArrayList<>();
        Stream.concat(
                        losses.stream().filter(loss -> !fields.contains(loss)),
                        losses.stream()
                                .filter(loss -> fields.contains(loss)
                                        && TELLING.matcher(loss).find()))
                .forEach(loss -> {
                    if (String.join(", ", named).length() + loss.length() <= ROOM) {
                        named.add(loss);
                    }
                });
        int rest = losses.size() - named.size();
        return start
                + (named.isEmpty()
                        ? Plurals.count(rest, "header field")
                        : String.join(", ", named) + (rest == 0 ? "" : " and " + rest + " more"));
    }
}
