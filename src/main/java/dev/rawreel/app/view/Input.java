package dev.rawreel.app.view;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a choice is made: by a tick box, from a list, or by typing.
 *
 * @param hint what an empty field shows
 * @param items the list's labels by their values
 */
record Input(boolean isTick, String hint, @Nullable Function<FileChoices, Map<String, String>> items) {
    static final Input TICK = new Input(true, "", null);

    /** The entry of a box that is ticked. */
    static final String ON = "on";

    static Input text(String hint) {
        return new Input(false, hint, null);
    }

    static Input list(Function<FileChoices, Map<String, String>> items) {
        return new Input(false, "", items);
    }

    static Input list(String unset, String... pairs) {
        return list(scope -> items(unset, pairs));
    }

    /** @param pairs each as {@code value=label} */
    static Map<String, String> items(String unset, String... pairs) {
        Map<String, String> items = new LinkedHashMap<>(Map.of("", unset));
        Stream.of(pairs).map(pair -> pair.split("=", 2)).forEach(pair -> items.put(pair[0], pair[1]));
        return items;
    }
}
