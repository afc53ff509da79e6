package dev.rawreel.format.ser;

import static dev.rawreel.format.header.Field.Type.I32;
import static dev.rawreel.format.header.Field.Type.I64;
import static dev.rawreel.format.header.Field.Type.TEXT;

import dev.rawreel.codec.Samples;
import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldRule.Control;
import dev.rawreel.format.header.FieldTable;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions.FrameSize;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** The 178 bytes at the start of a SER file. */
record SerHeader(FieldBlock block) {

    static final int SIZE = 178;
    static final String STANDARD_ID = "LUCAM-RECORDER";
    static final int BGR_ID = 101;

    static final FieldTable FIELDS = new FieldTable();
    static final Field FILE_ID = FIELDS.add(0, TEXT, "FileID", 14);
    static final Field LU_ID = FIELDS.add(14, I32, "LuID");
    static final Field COLOR_ID = FIELDS.add(18, I32, "ColorID");
    static final Field LITTLE_ENDIAN = FIELDS.add(22, I32, "LittleEndian");
    static final Field WIDTH = FIELDS.add(26, I32, "ImageWidth");
    static final Field HEIGHT = FIELDS.add(30, I32, "ImageHeight");
    static final Field DEPTH = FIELDS.add(34, I32, "PixelDepthPerPlane");
    static final Field FRAME_COUNT = FIELDS.add(38, I32, "FrameCount");
    static final Field OBSERVER = FIELDS.add(42, TEXT, "Observer", 40);
    static final Field INSTRUMENT = FIELDS.add(82, TEXT, "Instrument", 40);
    static final Field TELESCOPE = FIELDS.add(122, TEXT, "Telescope", 40);
    static final Field DATE_LOCAL = FIELDS.add(162, I64, "DateTime");
    static final Field DATE_UTC = FIELDS.add(170, I64, "DateTime_UTC");

    static {
        FIELDS.layOut(Control.SIZE, WIDTH, HEIGHT);
        FIELDS.layOut(Control.COUNT, FRAME_COUNT);
        FIELDS.layOut(Control.COLOR, COLOR_ID);
        FIELDS.layOut(Control.DEPTH, DEPTH);
        FIELDS.layOut(Control.of("the byte order and how the flag is meant", "ser-flag spec"), LITTLE_ENDIAN);
        // Any other start could pass for another format's.
        FIELDS.rule(FieldRule.of(
                FILE_ID.name(),
                "up to 5 capitals and -RECORDER",
                text -> Optional.of(text)
                        .filter(id -> id.matches("[A-Z]{1,5}-RECORDER"))
                        .map(id -> id.getBytes(StandardCharsets.US_ASCII))));
        Stream.of(OBSERVER, INSTRUMENT, TELESCOPE)
                .forEach(text -> FIELDS.rule(FieldRule.text(text.name(), text.size())));
    }

    /** "rrLE" and "rrBE". They stand in the unused LuID when the pixels alone would suggest the wrong byte order. */
    static final long LITTLE_ENDIAN_MARK = 0x454C_7272;

    static final long BIG_ENDIAN_MARK = 0x4542_7272;

    private static final int ZONE_STEP_SECONDS = 15 * 60;
    private static final int WIDEST_ZONE_SECONDS = 14 * 60 * 60;

    /** No sensor comes near this, and it keeps other files from passing as a SER with an unknown FileID. */
    private static final int WIDEST_SENSIBLE = 1 << 17;

    static SerHeader blank() {
        byte[] bytes = Arrays.copyOf(STANDARD_ID.getBytes(StandardCharsets.US_ASCII), SIZE);
        return new SerHeader(new FieldBlock(Buffers.wrap(bytes)));
    }

    static int colorId(ColorLayout color) {
        return switch (color) {
            case MONO, BAYER_UNKNOWN -> 0;
            case BAYER_RGGB -> 8;
            case BAYER_GRBG -> 9;
            case BAYER_GBRG -> 10;
            case BAYER_BGGR -> 11;
            case BAYER_CYYM -> 16;
            case BAYER_YCMY -> 17;
            case BAYER_YMCY -> 18;
            case BAYER_MYYC -> 19;
            case RGB -> 100;
        };
    }

    boolean isSensible() {
        return color().isPresent()
                && within(LITTLE_ENDIAN, 0, 2)
                && within(WIDTH, 1, WIDEST_SENSIBLE)
                && within(HEIGHT, 1, WIDEST_SENSIBLE)
                && within(DEPTH, 1, Short.SIZE)
                && within(FRAME_COUNT, 0, Integer.MAX_VALUE);
    }

    /** @param size stands in for the header's own */
    FrameShape shape(ByteSource source, Optional<FrameSize> size) throws InputException {
        Optional<ColorLayout> color = color();
        if (color.isEmpty()) {
            throw COLOR_ID.unexpected(source, block.integer(COLOR_ID), "0, 8 to 11, 16 to 19, 100 or 101");
        }
        if (!within(DEPTH, 1, Short.SIZE)) {
            throw DEPTH.unexpected(source, block.integer(DEPTH), "1 to 16");
        }
        int depth = (int) block.integer(DEPTH);
        return Limits.shape(
                        source,
                        size.isPresent() ? size.get().width() : block.integer(WIDTH),
                        size.isPresent() ? size.get().height() : block.integer(HEIGHT),
                        Samples.unsignedFor(depth),
                        color.get())
                .withBitDepth(depth);
    }

    boolean isBlueFirst() {
        return block.integer(COLOR_ID) == BGR_ID;
    }

    Optional<ByteOrder> markedOrder() {
        long mark = block.integer(LU_ID);
        if (mark == LITTLE_ENDIAN_MARK) {
            return Optional.of(ByteOrder.LITTLE_ENDIAN);
        }
        return mark == BIG_ENDIAN_MARK ? Optional.of(ByteOrder.BIG_ENDIAN) : Optional.empty();
    }

    /** The local date, read as if it were UTC. */
    Optional<Instant> localDate() {
        return Ticks.toInstant(block.integer(DATE_LOCAL));
    }

    Optional<Instant> utcDate() {
        return Ticks.toInstant(block.integer(DATE_UTC));
    }

    boolean hasFileTimes() {
        return Ticks.isFileTime(block.integer(DATE_LOCAL)) || Ticks.isFileTime(block.integer(DATE_UTC));
    }

    /** Empty if the dates agree, because that is also what a writer leaves that does not know the zone. */
    Optional<ZoneOffset> zoneOffset() {
        if (localDate().isEmpty() || utcDate().isEmpty()) {
            return Optional.empty();
        }
        // FireCapture reads the clock twice, so the difference is some milliseconds off.
        double difference =
                Decimals.seconds(Duration.between(utcDate().get(), localDate().get()));
        long seconds = Math.round(difference / ZONE_STEP_SECONDS) * ZONE_STEP_SECONDS;
        return seconds != 0 && Math.abs(seconds) <= WIDEST_ZONE_SECONDS
                ? Optional.of(ZoneOffset.ofTotalSeconds((int) seconds))
                : Optional.empty();
    }

    /** SER Player shifts all stamps by the zone if the earliest is nearer to the local date than to the UTC one. */
    boolean playersTakeAsLocal(Instant earliest) {
        return zoneOffset().isPresent()
                && Duration.between(earliest, localDate().orElseThrow())
                                .abs()
                                .compareTo(Duration.between(earliest, utcDate().orElseThrow())
                                        .abs())
                        < 0;
    }

    private Optional<ColorLayout> color() {
        for (ColorLayout color : ColorLayout.values()) {
            if (colorId(color) == block.integer(COLOR_ID)) {
                return Optional.of(color);
            }
        }
        return isBlueFirst() ? Optional.of(ColorLayout.RGB) : Optional.empty();
    }

    private boolean within(Field field, long min, long max) {
        return block.integer(field) >= min && block.integer(field) <= max;
    }
}
