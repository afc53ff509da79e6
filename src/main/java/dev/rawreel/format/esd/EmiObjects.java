package dev.rawreel.format.esd;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.text.HeaderText;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks the nested objects of an {@code .emi} file. Each record is a type, a key and a value that the type sizes. */
final class EmiObjects {

    /** The keys of the texts that are kept. */
    static final int TITLE = 0x0100;

    static final int DOMAIN = 0x0400;
    static final int XML = 0x0419;
    static final int SERIES_PATH = 0x0440;

    static final String MAGIC = "JK\0\2\0\0\0\0";
    private static final int CLOSE = 0;
    private static final int TEXT = 0x0060;
    private static final int DEEPEST = 32;

    /** The types of a picture and a spectrum. */
    private static final Set<Integer> DATA_OBJECTS = Set.of(0x49B0, 0x4700);

    private final ByteSource source;
    private long position = MAGIC.length();
    private @Nullable Map<Integer, String> found;
    private boolean ownData;

    private EmiObjects(ByteSource source) {
        this.source = source;
    }

    /**
     * One picture or spectrum.
     *
     * @param texts its texts by their keys
     * @param besideOwnData whether the file also has a picture or spectrum that is in no series, or a part that cannot be read
     */
    record Series(Map<Integer, String> texts, boolean besideOwnData) {}

    /** The object whose series has a path that ends so. Their order says nothing about which that is. */
    static Optional<Series> findSeries(ByteSource source, String suffix) throws InputException {
        if (!Buffers.startsWith(source.head(MAGIC.length()), MAGIC)) {
            throw source.error("is not a TIA .emi file");
        }
        EmiObjects objects = new EmiObjects(source);
        try {
            objects.walk(suffix.toLowerCase(Locale.ROOT));
        } catch (InputException broken) {
            if (objects.found == null) {
                throw broken;
            }
            objects.ownData = true;
        }
        return Optional.ofNullable(objects.found).map(texts -> new Series(texts, objects.ownData));
    }

    private void walk(String suffix) throws InputException {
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
                String path = texts.getOrDefault(SERIES_PATH, "").toLowerCase(Locale.ROOT);
                found = found == null && path.endsWith(suffix) ? texts : found;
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
        if (type == TEXT && (key == TITLE || key == DOMAIN || key == XML || key == SERIES_PATH)) {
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
