package dev.rawreel.format.header;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a user may write into a native field.
 *
 * @param takes the values that it takes, in words; empty if it lays the file out
 * @param parser gives the bytes to store for a value, or nothing if the field cannot hold it
 * @param control what decides a field that lays the file out
 * @param listed false for a name that follows from a listed one, such as one element of an array
 */
public record FieldRule(
        String name,
        String takes,
        Function<String, Optional<byte[]>> parser,
        Optional<Control> control,
        boolean listed) {

    /**
     * What a layout field follows from.
     *
     * @param generating the option that changes it in a synthetic recording, with a sample value, or empty
     * @param converting likewise in a conversion
     */
    public record Control(String cause, String generating, String converting) {
        public static final Control FORMAT = of("the format", "");
        public static final Control SIZE = new Control("the frames' size", "size WxH", "crop X,Y,W,H");
        public static final Control COUNT = new Control("the number of frames", "frames N", "frames A:B");
        public static final Control COLOR = new Control("the frames' colour layout", "color C", "bayer PATTERN");
        public static final Control DEPTH = of("the frames' bit depth", "bit-depth N");
        public static final Control ENCODING = of("the encoding", "encoding NAME");

        public static Control of(String cause, String option) {
            return new Control(cause, option, option);
        }
    }

    public static FieldRule of(String name, String takes, Function<String, Optional<byte[]>> parser) {
        return new FieldRule(name, takes, parser, Optional.empty(), true);
    }

    public static FieldRule layout(String name, Control control) {
        return new FieldRule(name, "", text -> Optional.empty(), Optional.of(control), true);
    }

    /** A field that stores a text of any length up to a limit, as UTF-8. */
    public static FieldRule text(String name, int maxBytes) {
        return of(
                name,
                "text of up to " + maxBytes + " bytes",
                text -> FieldSyntax.text(text, StandardCharsets.UTF_8, maxBytes));
    }

    public FieldRule named(String other) {
        return new FieldRule(other, takes, parser, control, listed);
    }

    public FieldRule unlisted() {
        return new FieldRule(name, takes, parser, control, false);
    }
}
