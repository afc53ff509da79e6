package dev.rawreel.format.avi;

import dev.rawreel.format.Inventory;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.HeaderText;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What an AVI holds beside its video: tags, other streams and unknown chunks. Tags have the names that ffmpeg gives them. */
final class OtherChunks {
    private static final int MOST_NAMES = 64;
    private static final int VIDEO_PROPERTIES_BYTES = 32;
    private static final Map<String, String> TAGS = Map.ofEntries(
            Map.entry("IART", "artist"),
            Map.entry("ICMT", "comment"),
            Map.entry("ICOP", "copyright"),
            Map.entry("ICRD", "date"),
            Map.entry("IGNR", "genre"),
            Map.entry("ILNG", "language"),
            Map.entry("INAM", "title"),
            Map.entry("IPRD", "album"),
            Map.entry("IPRT", "track"),
            Map.entry("ITRK", "track"),
            Map.entry("ISFT", "software"),
            Map.entry("ISMP", "timecode"),
            Map.entry("ITCH", "encoded_by"),
            Map.entry("IDIT", "creation_time"),
            Map.entry("strn", "title"));
    private static final Map<String, String> STREAMS = Map.of("vids", "video", "auds", "audio", "txts", "subtitle");

    private final ByteSource source;
    private final Optional<Charset> codePage;
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final Set<String> others = new LinkedHashSet<>();

    OtherChunks(ByteSource source, Optional<Charset> codePage) {
        this.source = source;
        this.codePage = codePage;
    }

    void addStream(String type, int number) {
        String stream = STREAMS.getOrDefault(type, "data") + " stream " + number;
        fields.put(stream, true);
        // As an item without a text, since no note can stand in for it.
        others.add(stream);
    }

    /** Takes a chunk that the source holds. */
    void add(Chunk chunk) throws InputException {
        if (chunk.type().equals("INFO")) {
            addTags(chunk);
        } else if (TAGS.containsKey(chunk.id())) {
            addTag(chunk);
        } else if (chunk.id().equals("vprp")) {
            addAspect(chunk.read(source, VIDEO_PROPERTIES_BYTES));
        } else if (!chunk.id().matches("JUN[KQ]|PAD |idx1|indx|ix\\d\\d|\\d\\d..")) {
            name("the " + AviPixels.spell(chunk.type().isEmpty() ? chunk.id() : chunk.type()) + " chunk");
        }
    }

    void name(String what) {
        others.add(others.size() < MOST_NAMES ? what : "further chunks");
    }

    Map<String, Object> fields() {
        return fields;
    }

    Inventory inventory() {
        Inventory inventory = Inventory.ofFields(fields).without("software");
        others.forEach(inventory::add);
        return inventory;
    }

    private void addTags(Chunk list) throws InputException {
        long position = list.inside();
        while (position + Chunk.HEADER_BYTES <= list.end()) {
            Chunk tag = Chunk.at(source, position);
            if (!tag.hasName() || tag.end() > list.end()) {
                name("the INFO chunk");
                return;
            }
            if (!tag.id().equals("JUNK")) {
                addTag(tag);
            }
            position = tag.next();
        }
    }

    private void addTag(Chunk tag) throws InputException {
        if (tag.size() > Limits.TEXT_BYTES || fields.size() >= MOST_NAMES) {
            name("the " + tag.id().strip() + " chunk");
            return;
        }
        String text = HeaderText.decode(source.readBytes(tag.data(), tag.size(), "a tag"), codePage)
                .strip();
        String key = TAGS.getOrDefault(tag.id(), tag.id());
        // A stream's name comes first in the file, but the file's own title has the better claim.
        Object before = text.isEmpty() ? null : fields.put(key, tag.id().equals("IDIT") ? date(text) : text);
        if (before != null && !before.equals(fields.get(key))) {
            name("another " + key);
        }
    }

    private void addAspect(ByteBuffer properties) {
        long across = properties.getChar(22);
        long down = properties.getChar(20);
        if (across * properties.getInt(28) != down * properties.getInt(24)) {
            name("the aspect ratio");
        }
    }

    /** Cameras write it as C's ctime does, or as Exif does. */
    private static String date(String text) {
        try {
            return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                    .format(LocalDateTime.parse(
                            text.replaceAll(" +", " "),
                            new DateTimeFormatterBuilder()
                                    .parseCaseInsensitive()
                                    .appendPattern("EEE MMM d HH:mm:ss uuuu")
                                    .toFormatter(Locale.US)));
        } catch (DateTimeException other) {
            return text.replaceFirst("^(\\d{4})[:/](\\d\\d)[:/](\\d\\d)", "$1-$2-$3");
        }
    }
}
