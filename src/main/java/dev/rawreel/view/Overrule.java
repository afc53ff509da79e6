package dev.rawreel.view;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameCount;
import dev.rawreel.model.FrameOrder;
import dev.rawreel.model.Packing;
import dev.rawreel.model.ReadOptions;
import java.nio.ByteOrder;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The options that overrule a reader's guess, by their names on the command line. */
enum Overrule {
    BAYER(
            "none rggb grbg gbrg bggr",
            (options, value) -> options.withBayer(
                    value.equals("none")
                            ? ColorLayout.MONO
                            : ColorLayout.ofCell(value).orElseThrow())),
    FRAME_ORDER(
            "stored time",
            (options, value) -> options.withFrameOrder(FrameOrder.valueOf(value.toUpperCase(Locale.ROOT)))),
    FRAME_COUNT(
            "declared all",
            (options, value) -> options.withFrameCount(FrameCount.valueOf(value.toUpperCase(Locale.ROOT)))),
    BYTE_ORDER(
            "little big",
            (options, value) ->
                    options.withByteOrder(value.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)),
    PACKING(
            "lsb msb gige mipi",
            (options, value) -> options.withPacking(Packing.valueOf(value.toUpperCase(Locale.ROOT)))),
    INPUT_UNIT("m 1/m eV none", (options, value) -> options.withUnit(value.equals("none") ? "" : value)),
    INPUT_DEPTH("", (options, value) -> options.withBitDepth(number(value))),
    INPUT_ZONE("", (options, value) -> options.withZone(ZoneId.of(value))),
    SEQ_OFFSET("", (options, value) -> options.withFirstFrameOffset(number(value))),
    SEQ_STRIDE("", (options, value) -> options.withStride(number(value))),
    ROW_PADDING("", (options, value) -> options.withRowPadding(number(value))),
    /** An edit, and so nothing that the reader needs to know. */
    FLIP("v", (options, value) -> options);

    private final String choices;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final BiFunction<ReadOptions, String, ReadOptions> setter;

    Overrule(String choices, BiFunction<ReadOptions, String, ReadOptions> setter) {
        this.choices = choices;
        this.setter = setter;
    }

    /** The one for an option as a guess or a warning names it, perhaps with a value after it. */
    static Optional<Overrule> named(String option) {
        return Stream.of(values())
                .filter(each -> (option + " ").startsWith(each.option() + " "))
                .findFirst();
    }

    static ReadOptions apply(Map<Overrule, String> values) {
        ReadOptions options = ReadOptions.DEFAULTS;
        for (Map.Entry<Overrule, String> value : values.entrySet()) {
            options = value.getKey().setter.apply(options, value.getValue());
        }
        return options;
    }

    String option() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** None if the value is to be typed. */
    List<String> choices() {
        return choices.isEmpty() ? List.of() : List.of(choices.split(" "));
    }

    private static int number(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new IllegalArgumentException("'" + text + "' is not a whole number");
        }
        return Integer.parseInt(text);
    }
}
