package dev.rawreel.format.esd;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.text.HeaderText;
import dev.rawreel.model.InputException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The nested objects of an {@code .emi} file. Each record is a type, a key and a value that the type sizes. */
final class EmiObjects {

    /** The keys of the texts that are kept. */
    static final int TITLE = 0x0100;

    static final int DOMAIN = 0x0400;
    static final int XML = 0x0419;
    static final int SERIES_PATH = 0x0440;
    private static final List<Integer> KEPT = List.of(TITLE, DOMAIN, SERIES_PATH, XML);

    static final String MAGIC = "JK\0\2\0\0\0\0";

    /** How our own files start: the root object, and our name where TIA has its version. */
    static final String MADE = MAGIC + "\4M\1\0`\0\22\7\7\0\0\0rawreel";

    private static final int PICTURE = 0x49B0;
    private static final int CLOSE = 0;
    private static final int TEXT = 0x0060;
    private static final int DEEPEST = 32;

    /** The types of a picture and a spectrum. */
    private static final Set<Integer> DATA_OBJECTS = Set.of(PICTURE, 0x4700);

    private final ByteSource source;
    private long position = MAGIC.length();
    private final List<Map<Integer, String>> series = new ArrayList<>();
    private String firstXml = "";
    private boolean ownData;
    private boolean made;

    private EmiObjects(ByteSource source) {
        this.source = source;
    }

    /** Refuses a file that breaks off before the object of the series with this suffix. */
    static EmiObjects read(ByteSource source, String suffix) throws InputException {
        if (!Buffers.startsWith(source.head(MAGIC.length()), MAGIC)) {
            throw source.error("is not a TIA .emi file");
        }
        EmiObjects objects = new EmiObjects(source);
        objects.made = Buffers.startsWith(source.head(MADE.length()), MADE);
        try {
            objects.walk();
        } catch (InputException broken) {
            if (objects.find(suffix).isEmpty()) {
                throw broken;
            }
            objects.ownData = true;
        }
        return objects;
    }

    /** As many objects as can be read. */
    static EmiObjects orNone(byte[] bytes) {
        ByteSource source = new MemorySource("", bytes);
        try {
            return read(source, "");
        } catch (InputException broken) {
            return new EmiObjects(source);
        }
    }

    /** A file with an object for each of these sets of texts. */
    static byte[] write(Collection<Map<Integer, String>> objects) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(MADE.getBytes(StandardCharsets.US_ASCII));
        for (Map<Integer, String> texts : objects) {
            out.writeBytes(Buffers.toArray(Buffers.allocate(Integer.BYTES).putInt(0, PICTURE)));
            for (int key : KEPT) {
                byte[] text = texts.getOrDefault(key, "").getBytes(StandardCharsets.UTF_8);
                out.writeBytes(Buffers.toArray(
                        Buffers.allocate(Long.BYTES).putInt(0, key << 16 | TEXT).putInt(4, text.length)));
                out.writeBytes(text);
            }
            out.writeBytes(new byte[Short.BYTES]);
        }
        out.writeBytes(new byte[Short.BYTES]);
        return out.toByteArray();
    }

    /** The texts of each object that has a series, by their keys. */
    List<Map<Integer, String>> series() {
        return series;
    }

    /** The object whose series has a path that ends so. Their order says nothing about which that is. */
    Optional<Map<Integer, String>> find(String suffix) {
        return series.stream()
                .filter(texts -> texts.getOrDefault(SERIES_PATH, "")
                        .toLowerCase(Locale.ROOT)
                        .endsWith(suffix))
                .findFirst();
    }

    /** Whether both files say the same of a series, but for the detector's range, which a crop leaves out. */
    boolean describesAlike(EmiObjects other, String suffix) {
        return find(suffix).isPresent() && statement(suffix).equals(other.statement(suffix));
    }

    private Optional<List<Object>> statement(String suffix) {
        return find(suffix)
                .map(texts -> List.of(
                        texts.getOrDefault(TITLE, "").strip(),
                        texts.getOrDefault(DOMAIN, ""),
                        ObjectInfo.items(ObjectInfo.withoutRange(texts.getOrDefault(XML, "")))));
    }

    boolean isMade() {
        return made;
    }

    String firstXml() {
        return firstXml;
    }

    /** Whether the file has a picture or spectrum that is in no series, or a part that cannot be read. */
    boolean hasOwnData() {
        return ownData;
    }

    private void walk() throws InputException {
        Deque<Map<Integer, String>> open = new ArrayDeque<>();
        Deque<Integer> types = new ArrayDeque<>();
        do {
            int type = next(Short.BYTES).getChar();
            if (type >> 12 == 4) {
                position += Short.BYTES;
                open.push(new HashMap<>());
                types.push(type);
                Limits.check(source, "the nesting of objects", open.size(), DEEPEST);
            } else if (open.isEmpty()) {
                throw source.error("has no root object");
            } else if (type != CLOSE) {
                readValue(type, open.element());
            } else {
                Map<Integer, String> texts = open.pop();
                String path = texts.getOrDefault(SERIES_PATH, "");
                if (!path.isEmpty()) {
                    series.add(texts);
                }
                firstXml = firstXml.isEmpty() ? texts.getOrDefault(XML, "") : firstXml;
                ownData |= DATA_OBJECTS.contains(types.pop()) && path.isEmpty();
            }
        } while (!open.isEmpty());
    }

    private void readValue(int type, Map<Integer, String> texts) throws InputException {
        int key = next(Short.BYTES).getChar();
        long size = switch (type) {
            case 0x0020, 0x0070 -> 1;
            case 0x0030, 0x0032 -> 2;
            case 0x0031 -> 4;
            case 0x0034, 0x0041 -> 8;
            default -> {
                if (type != TEXT && type >> 8 != 0x21 && type >> 8 != 0x22) {
                    throw source.error("has a record of the unknown type 0x" + Integer.toHexString(type)
                            + " before offset " + position);
                }
                yield Integer.toUnsignedLong(next(Integer.BYTES).getInt());
            }
        };
        if (type == TEXT && KEPT.contains(key)) {
            texts.put(
                    key,
                    HeaderText.decode(Buffers.toArray(
                            next(Limits.check(source, "the length of a text", size, Limits.TEXT_BYTES)))));
        } else {
            position += size;
        }
    }

    private ByteBuffer next(long size) throws InputException {
        ByteBuffer bytes = source.read(position, size, "a record");
        position += size;
        return bytes;
    }
}
