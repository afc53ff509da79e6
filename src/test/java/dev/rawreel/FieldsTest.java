package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.Frame;
import dev.rawreel.model.Scan;
import dev.rawreel.model.TestPattern;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Stored;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Sets every field that can be set, and looks for it where the specification puts it. */
class FieldsTest {

    /** A value as the user types it and as the file must hold it. */
    private record Value(String text, byte[] bytes) {}

    private record Place(String name, int offset, String type, int count) {}

    @Property(tries = 20)
    void fixedHeadersHoldEveryFieldAtItsOffset(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        for (FileFormat format : List.of(FileFormat.SER, FileFormat.SEQ, FileFormat.CINE)) {
            List<Place> places = places(format);
            assertThat(settable(format).stream().filter(name -> !isPerFrame(format, name)))
                    .containsExactlyInAnyOrderElementsOf(
                            places.stream().map(Place::name).toList());
            assertAt(
                    places,
                    Rawreel.generate(TestPattern.RAMP).size(8, 6).frames(3).format(format),
                    random);
        }
    }

    @Property(tries = 20)
    void esdHoldsItsCalibrationsAtTheirOffsets(@ForAll long seed) throws IOException {
        List<Place> places = new ArrayList<>();
        int offset = 30;
        for (int dimension = 0; dimension < 2; dimension++) {
            String prefix = "Dimensions[" + dimension + "].";
            places.addAll(axis(prefix + "Calibration%s", offset + 4));
            places.add(new Place(prefix + "Description", offset + 24, "counted", 5));
            places.add(new Place(prefix + "Units", offset + 33, "counted", 3));
            offset += 40;
        }
        offset += 2 * 6 * Integer.BYTES;
        places.addAll(axis("Calibration%sX", offset));
        places.addAll(axis("Calibration%sY", offset + 20));
        assertThat(settable(FileFormat.ESD))
                .containsExactlyInAnyOrderElementsOf(
                        places.stream().map(Place::name).toList());
        assertAt(
                places,
                Rawreel.generate(TestPattern.RAMP)
                        .size(8, 6)
                        .format(FileFormat.ESD)
                        .scan(new Scan(3, 2, Optional.empty())),
                new Random(seed));
    }

    @Property(tries = 20)
    void sbigHoldsEveryParameterInTheSpecificationsOrder(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String camera = letters(random, 8);
        Fixture fixture = Rawreel.generate(TestPattern.RAMP)
                .size(8, 6)
                .format(FileFormat.SBIG)
                .field("Camera", camera);
        List<String> names = new ArrayList<>(List.of("Camera"));
        StringBuilder header = new StringBuilder(camera + " Image\n\r");
        String parameters =
                "File_version:version Data_version=1 Exposure:whole Focal_length:3 Aperture:4 Response_factor:3 Note:t70"
                        + " Background:whole Range:whole Height=6 Width=8 Date:date Time:time Exposure_state:whole Temperature:2"
                        + " Number_exposures:whole Each_exposure:whole History:t40 Observer:t30 X_pixel_size:4 Y_pixel_size:4 Pedestal:whole"
                        + " E_gain:2 User_1:t64 User_2:t64 User_3:t64 User_4:t64 Filter:t10 Readout_mode:whole Track_time:whole Sat_level:whole";
        for (String parameter : parameters.split(" ", -1)) {
            String[] parts = parameter.split("[:=]", -1);
            String value = parameter.contains("=") ? parts[1] : sbigValue(parts[1], random);
            if (parameter.contains(":")) {
                fixture.field(parts[0], value);
                names.add(parts[0]);
            }
            header.append(parts[0]).append(" = ").append(value).append("\n\r");
        }
        assertThat(settable(FileFormat.SBIG)).isEqualTo(names);
        assertThat(Stored.of(bytesOf(fixture)).text()).startsWith(header + "End\n\r\u001A");
    }

    private static boolean isPerFrame(FileFormat format, String name) {
        return format.fields().stream()
                .anyMatch(field -> field.name().equals(name) && field.summary().endsWith("for every frame"));
    }

    private static void assertAt(List<Place> places, Fixture fixture, Random random) throws IOException {
        Reel plain = Stored.of(bytesOf(fixture)).read();
        Map<Place, Value> values = new LinkedHashMap<>();
        for (Place place : places) {
            values.put(place, valueFor(place, random));
            fixture.field(place.name(), values.get(place).text());
        }
        byte[] file = bytesOf(fixture);
        values.forEach((place, value) -> assertThat(
                        Arrays.copyOfRange(file, place.offset(), place.offset() + value.bytes().length))
                .as("%s=%s", place.name(), value.text())
                .isEqualTo(value.bytes()));
        Stored stored = Stored.of(file);
        assertThat(stored.read().frames().stream().map(Frame::samples))
                .isEqualTo(plain.frames().stream().map(Frame::samples).toList());
        assertThat(stored.rewritten()).isEqualTo(file);
    }

    private static Value valueFor(Place place, Random random) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * place.count() + 8).order(ByteOrder.LITTLE_ENDIAN);
        String text = switch (place.type()) {
            case "id" -> put(bytes, letters(random, 5) + "-RECORDER", StandardCharsets.US_ASCII, place.count());
            case "full" ->
                put(
                        bytes,
                        letters(random, random.nextInt(place.count() + 1)),
                        StandardCharsets.US_ASCII,
                        place.count());
            case "text" ->
                put(
                        bytes,
                        "\u00E9" + letters(random, random.nextInt(place.count() - 2)),
                        StandardCharsets.UTF_8,
                        place.count());
            case "wide" ->
                put(
                        bytes,
                        "\u6728" + letters(random, random.nextInt(place.count() / 2 - 1)),
                        StandardCharsets.UTF_16LE,
                        place.count());
            case "counted" ->
                put(
                        bytes.putInt(place.count()),
                        letters(random, place.count()),
                        StandardCharsets.US_ASCII,
                        place.count());
            case "time" -> {
                long seconds = random.nextLong(1, 1L << 32);
                // A quarter of a second, and the two flags of a camera without IRIG.
                bytes.putInt(0x4000_0003).putInt((int) seconds);
                yield Instant.ofEpochSecond(seconds, 250_000_000).toString();
            }
            case "timecode" -> {
                String code = String.format(
                        Locale.ROOT,
                        "%02d:%02d:%02d:%02d",
                        random.nextInt(24),
                        random.nextInt(60),
                        random.nextInt(60),
                        random.nextInt(30));
                bytes.putInt(Integer.parseInt(code.replace(":", ""), 16));
                yield code;
            }
            default ->
                IntStream.range(0, place.count())
                        .mapToObj(any -> number(place.type(), random, bytes))
                        .collect(Collectors.joining(", "));
        };
        return new Value(text, Arrays.copyOf(bytes.array(), bytes.position()));
    }

    private static String number(String type, Random random, ByteBuffer bytes) {
        if (type.startsWith("f")) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
            return type.equals("f32")
                    ? Float.toString(bytes.putFloat((float) value).getFloat(bytes.position() - 4))
                    : Double.toString(bytes.putDouble(value).getDouble(bytes.position() - 8));
        }
        int bits = switch (type) {
            case "zero" -> 32;
            case "thousandths" -> 16;
            default -> Integer.parseInt(type.substring(1));
        };
        long any = List.of(random.nextLong(), random.nextLong(), -1L, Long.MIN_VALUE, Long.MAX_VALUE)
                .get(random.nextInt(5));
        long value = switch (type.charAt(0)) {
            case 'z' -> 0;
            case 't' -> random.nextInt(1000);
            case 'u' -> any >>> (64 - bits);
            default -> any >> (64 - bits);
        };
        for (int shift = 0; shift < bits; shift += 8) {
            bytes.put((byte) (value >> shift));
        }
        return Long.toString(value);
    }

    private static String sbigValue(String kind, Random random) {
        return switch (kind) {
            case "version" -> Integer.toString(random.nextInt(1, 4));
            case "whole" -> Integer.toString(random.nextInt(65536));
            case "date" ->
                String.format(
                        Locale.ROOT,
                        "%02d/%02d/%02d",
                        random.nextInt(1, 13),
                        random.nextInt(1, 29),
                        random.nextInt(100));
            case "time" ->
                String.format(
                        Locale.ROOT, "%02d:%02d:%02d", random.nextInt(24), random.nextInt(60), random.nextInt(60));
            default ->
                kind.startsWith("t")
                        ? letters(random, 1 + random.nextInt(Integer.parseInt(kind.substring(1))))
                        : BigDecimal.valueOf(random.nextInt(1_000_000), Integer.parseInt(kind))
                                .toPlainString();
        };
    }

    private static String put(ByteBuffer bytes, String text, Charset charset, int size) {
        bytes.put(Arrays.copyOf(text.getBytes(charset), size));
        return text;
    }

    private static String letters(Random random, int count) {
        return random.ints(count, 'A', 'Z' + 1).mapToObj(Character::toString).collect(Collectors.joining());
    }

    private static List<Place> axis(String form, int offset) {
        return List.of(
                new Place(form.replace("%s", "Offset"), offset, "f64", 1),
                new Place(form.replace("%s", "Delta"), offset + 8, "f64", 1),
                new Place(form.replace("%s", "Element"), offset + 16, "i32", 1));
    }

    private static List<String> settable(FileFormat format) {
        return format.fields().stream()
                .filter(FileFormat.Field::settable)
                .map(FileFormat.Field::name)
                .toList();
    }

    private static List<Place> places(FileFormat format) throws IOException {
        try (InputStream table = FieldsTest.class.getResourceAsStream("/field-offsets.txt")) {
            return new String(table.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .filter(words -> words[0].equals(format.name()))
                    .map(words -> new Place(words[1], Integer.parseInt(words[2]), words[3], Integer.parseInt(words[4])))
                    .toList();
        }
    }

    private static byte[] bytesOf(Fixture fixture) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        fixture.writeTo(out);
        return out.toByteArray();
    }
}
