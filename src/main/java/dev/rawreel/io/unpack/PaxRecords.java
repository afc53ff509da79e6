package dev.rawreel.io.unpack;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a tar's extended headers say about a member. */
final class PaxRecords {
    private final Map<String, String> values = new HashMap<>();

    /** GNU's sparse form 0.0 repeats its keys, once for each run. */
    private final List<Long> runs = new ArrayList<>();

    PaxRecords copy() {
        PaxRecords copy = new PaxRecords();
        copy.values.putAll(values);
        return copy;
    }

    /** Adds records of the form {@code LENGTH key=value}, each ended by a line feed that its length includes. */
    void read(byte[] bytes) throws IOException {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int start = 0;
        while (start < bytes.length && bytes[start] != 0) {
            if (bytes[start] == '\n') {
                start++;
                continue;
            }
            int space = text.indexOf(' ', start);
            int equals = text.indexOf('=', start);
            int end = space < 0 ? -1 : start + Integer.parseInt(text, start, space, 10);
            if (space >= equals || equals >= end || end > bytes.length || bytes[end - 1] != '\n') {
                throw new IOException("an extended header is malformed");
            }
            String key = text.substring(space + 1, equals);
            String value = text.substring(equals + 1, end - 1);
            if (key.equals("GNU.sparse.offset") || key.equals("GNU.sparse.numbytes")) {
                runs.add(Long.valueOf(value));
            }
            values.put(key, value);
            start = end;
        }
    }

    void putIfAbsent(String key, String value) {
        values.put(key, get(key).orElse(value));
    }

    /** An empty value takes back a global one. */
    Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key)).filter(value -> !value.isEmpty());
    }

    /** The offsets and sizes of GNU's sparse forms 0.0 and 0.1, in turn. */
    List<Long> sparseMap() {
        return get("GNU.sparse.map")
                .map(map -> Stream.of(map.split(",", -1)).map(Long::valueOf).toList())
                .orElse(runs);
    }
}
