package dev.rawreel.format.cine;

import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldSyntax;
import dev.rawreel.io.Limits;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a CINE file holds for each frame beyond the neutral model, by the names of {@link FrameInfo#fields}. */
enum FrameField {
    ANNOTATION("annotation", 0),
    RANGE_DATA("rangeData", TaggedBlock.RANGE_DATA),
    BINARY_SIGNALS("binarySignals", TaggedBlock.BINARY_SIGNALS),
    ANALOG_SIGNALS("analogSignals", TaggedBlock.ANALOG_SIGNALS),
    OLD_SIGNALS("signals", TaggedBlock.OLD_SIGNALS),
    USER_BITS("timeCodeUserBits", 0),
    IRIG("irigSynchronized", 0),
    EVENT("eventInputOpen", 0);

    static final Set<String> NAMES = Stream.of(values()).map(FrameField::key).collect(Collectors.toUnmodifiableSet());

    private final String key;
    private final int block;

    FrameField(String key, int block) {
        this.key = key;
        this.block = block;
    }

    /** The field that fills a type of tagged block by itself. */
    static Optional<FrameField> ofBlock(int type) {
        return Stream.of(values())
                .filter(field -> field.hasBlock() && field.block == type)
                .findFirst();
    }

    String key() {
        return key;
    }

    boolean hasBlock() {
        return block != 0;
    }

    int block() {
        return block;
    }

    FieldRule rule() {
        String takes = switch (this) {
            case ANALOG_SIGNALS -> "values from -32768 to 32767 with commas between them";
            case USER_BITS -> "0 to 4294967295";
            case IRIG, EVENT -> "true or false";
            default -> "bytes in hexadecimal";
        };
        return FieldRule.of(key, takes + ", for every frame", this::parse);
    }

    /** The bytes that a value stands for; one byte of 0 or 1 for a flag. */
    Optional<byte[]> parse(String text) {
        return switch (this) {
            case ANNOTATION -> FieldSyntax.hex(text, Limits.TEXT_BYTES);
            case ANALOG_SIGNALS ->
                FieldSyntax.numbers(Field.Type.I16, text).filter(bytes -> bytes.length <= Limits.TEXT_BYTES);
            case USER_BITS -> FieldSyntax.numbers(Field.Type.U32, text).filter(bytes -> bytes.length == Integer.BYTES);
            case IRIG, EVENT ->
                text.matches("true|false")
                        ? Optional.of(new byte[] {(byte) (text.equals("true") ? 1 : 0)})
                        : Optional.empty();
            default -> FieldSyntax.hex(text, Limits.TEXT_BYTES).filter(bytes -> bytes.length > 0);
        };
    }

    /** A value as {@link FrameRecords#fields} gives it, as text; empty if it is what a writer stores when it has none. */
    Optional<String> spell(@Nullable Object value) {
        Object usual = switch (this) {
            case USER_BITS -> 0L;
            case IRIG -> false;
            case EVENT -> true;
            default -> "";
        };
        return Optional.ofNullable(value)
                .filter(any -> !usual.equals(any))
                .map(any -> any instanceof List<?> list
                        ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                        : any.toString());
    }
}
