package dev.rawreel.format.sbig;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.text.HeaderText;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The 2048 bytes of text at the start of an SBIG file, read loosely and written strictly. Values are held with one
 * character for each byte, so that text in any code page goes back as it came.
 *
 * @param extras the parameters that other programs added, by their keys
 * @param codePage that of the values, as {@link HeaderText} takes it
 */
record SbigHeader(
        String camera,
        boolean compressed,
        Map<Parameter, String> values,
        Map<String, String> extras,
        Optional<Charset> codePage) {

    static final int SIZE = 2048;
    static final String GENERIC_CAMERA = "SBIG";

    private static final String LINE_END = "\n\r";
    private static final char END_OF_TEXT = 0x1A;
    private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";
    private static final String COMPRESSED = "compressed";
    private static final String IMAGE = "image";

    static SbigHeader blank() {
        return new SbigHeader(
                GENERIC_CAMERA, false, new EnumMap<>(Parameter.class), new LinkedHashMap<>(), Optional.empty());
    }

    static boolean isHeader(ByteBuffer head) {
        List<String> lines = lines(head);
        if (lines.isEmpty() || !lines.get(0).toLowerCase(Locale.ROOT).endsWith(IMAGE)) {
            return false;
        }
        Map<Parameter, String> values = parse(head).values;
        return values.containsKey(Parameter.WIDTH)
                || values.containsKey(Parameter.HEIGHT)
                || values.containsKey(Parameter.FILE_VERSION);
    }

    /** Parses bytes for which {@link #isHeader} holds. */
    static SbigHeader parse(ByteBuffer bytes) {
        List<String> lines = lines(bytes);
        String camera = lines.get(0)
                .substring(0, lines.get(0).length() - IMAGE.length())
                .strip();
        boolean compressed = camera.toLowerCase(Locale.ROOT).endsWith(COMPRESSED);
        SbigHeader header = blank().withFirstLine(
                        camera.substring(0, camera.length() - (compressed ? COMPRESSED.length() : 0))
                                .strip(),
                        compressed);
        for (String line : lines.subList(1, lines.size())) {
            if (line.equalsIgnoreCase("End")) {
                break;
            }
            int split = line.indexOf('=');
            if (split > 0) {
                String key = line.substring(0, split).strip();
                String value = line.substring(split + 1).strip();
                Optional<Parameter> parameter = Parameter.ofKey(key);
                if (parameter.isPresent()) {
                    header.values.putIfAbsent(parameter.get(), value);
                } else {
                    header.extras.putIfAbsent(key, value);
                }
            }
        }
        return header;
    }

    private static List<String> lines(ByteBuffer bytes) {
        StringBuilder text = new StringBuilder();
        for (int at = Buffers.startsWith(bytes, UTF_8_MARK) ? UTF_8_MARK.length() : 0;
                at < Math.min(SIZE, bytes.limit()) && bytes.get(at) != 0 && bytes.get(at) != END_OF_TEXT;
                at++) {
            text.append(bytes.get(at) == '\r' ? '\n' : (char) Byte.toUnsignedInt(bytes.get(at)));
        }
        List<String> lines = new ArrayList<>();
        for (String line : text.toString().split("\n", -1)) {
            if (!line.isBlank()) {
                lines.add(line.strip());
            }
        }
        return lines;
    }

    SbigHeader in(Optional<Charset> page) {
        return new SbigHeader(camera, compressed, values, extras, page);
    }

    String decode(String stored) {
        return HeaderText.decode(stored.getBytes(StandardCharsets.ISO_8859_1), codePage);
    }

    /** A copy that can be changed without touching this one. */
    SbigHeader withFirstLine(String newCamera, boolean isCompressed) {
        Map<Parameter, String> copy = new EnumMap<>(Parameter.class);
        copy.putAll(values);
        return new SbigHeader(newCamera, isCompressed, copy, new LinkedHashMap<>(extras), codePage);
    }

    /** A value as text, which is empty if the parameter is absent or a lone dash. */
    String text(Parameter parameter) {
        String text = decode(values.getOrDefault(parameter, ""));
        return text.equals("-") ? "" : text;
    }

    Optional<Double> number(Parameter parameter) {
        return Decimals.parse(text(parameter));
    }

    /** Sets as much of a text as fits. A control character could end the line or the header, so it becomes a space. */
    void set(Parameter parameter, String text, int maxBytes) {
        byte[] bytes = HeaderText.encode(text.replaceAll("\\p{Cntrl}+", " ").strip(), StandardCharsets.UTF_8, maxBytes);
        values.put(parameter, bytes.length == 0 ? "-" : new String(bytes, StandardCharsets.ISO_8859_1));
    }

    boolean isOurs() {
        return text(Parameter.USER_1).equals(Parameter.USER_1.unknown());
    }

    /** The header in the vendor's own shape, or empty if it does not fit. */
    Optional<byte[]> format() {
        StringBuilder text = new StringBuilder(camera.matches("[!-~]{1,30}") ? camera : GENERIC_CAMERA);
        text.append(compressed ? " Compressed Image" : " Image").append(LINE_END);
        for (Parameter parameter : Parameter.values()) {
            String value = values.getOrDefault(parameter, "");
            value = value.isEmpty() ? parameter.unknown() : value;
            if (!value.isEmpty()) {
                text.append(parameter.key())
                        .append(" = ")
                        .append(parameter.isText() ? value : value.replace(',', '.'))
                        .append(LINE_END);
            }
        }
        extras.forEach(
                (key, value) -> text.append(key).append(" = ").append(value).append(LINE_END));
        byte[] bytes = text.append("End")
                .append(LINE_END)
                .append(END_OF_TEXT)
                .toString()
                .getBytes(StandardCharsets.ISO_8859_1);
        return bytes.length <= SIZE ? Optional.of(Arrays.copyOf(bytes, SIZE)) : Optional.empty();
    }
}
