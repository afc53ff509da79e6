package dev.rawreel.io.unpack;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names of an archive's members. Two are the same if unpacking would write both to one file, and only then. */
final class MemberNames {
    private MemberNames() {}

    /** UTF-8 on any machine. A byte that is none becomes {@code %E4} or the like. */
    static String decode(byte[] name) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer rest = ByteBuffer.wrap(name);
        CharBuffer text = CharBuffer.allocate(3 * name.length);
        while (decoder.decode(rest, text, true).isError()) {
            text.put('%').put(HexFormat.of().withUpperCase().toHexDigits(rest.get()));
        }
        return text.flip().toString();
    }

    /** What two spellings of one name have in common. */
    static String key(String name) {
        return Stream.of(name.split("/", -1))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .collect(Collectors.joining("/"));
    }

    /** The spelling to show. A leading slash stays, since a batch refuses such a name. */
    static String tidy(String name) {
        return (name.startsWith("/") ? "/" : "") + key(name);
    }
}
