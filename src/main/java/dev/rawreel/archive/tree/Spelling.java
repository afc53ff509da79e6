package dev.rawreel.archive.tree;

import dev.rawreel.model.InputException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * File names as text that any machine reads alike. A name is bytes: those that are UTF-8 stand as they are, and the others,
 * control characters and the percent sign become {@code %XX}. Java's own strings merge such names, but its URIs do not.
 */
public final class Spelling {
    /** The path of a tree's own folder. */
    public static final String ROOT = ".";

    private static final Pattern PLAIN = Pattern.compile("[ -~&&[^%?]]*");
    private static final Pattern ESCAPED = Pattern.compile("[\\p{Cc}%\\p{Zl}\\p{Zp}]");
    private static final HexFormat HEX = HexFormat.of().withPrefix("%").withUpperCase();

    private Spelling() {}

    /** The last name of a path. */
    public static String nameOf(Path file) {
        String name = String.valueOf(file.getFileName());
        if (PLAIN.matcher(name).matches() || !hasByteNames(file)) {
            return ofText(name);
        }
        String uri = file.toUri().getRawPath().replaceFirst("/$", "");
        return spell(bytes(uri.substring(uri.lastIndexOf('/') + 1)));
    }

    /** Where a symbolic link points, as it is stored. */
    public static String targetOf(Path link) throws IOException {
        Path target = Files.readSymbolicLink(link);
        String text = target.toString();
        if (PLAIN.matcher(text).matches() || !hasByteNames(link)) {
            return ofText(text);
        }
        String uri = link.getFileSystem().getPath("/").resolve(target).toUri().getRawPath();
        return spell(bytes(uri.replaceFirst("/$", "").substring(target.isAbsolute() ? 0 : 1)))
                + (text.endsWith("/") ? "/" : "");
    }

    /** The path that a link's target spells, with the slash at its end that a path made from a string would lose. */
    public static Path toTarget(Path link, String target) {
        if (!hasByteNames(link)) {
            return link.getFileSystem().getPath(new String(bytes(target), StandardCharsets.UTF_8));
        }
        Path absolute = Path.of(URI.create(
                "file:///" + HEX.formatHex(bytes(target.replaceFirst("^/+", "").replaceAll("/+", "/")))));
        return target.startsWith("/") ? absolute : absolute.subpath(0, absolute.getNameCount());
    }

    /** The file of a path below a folder. Anyone can write an inventory, so each name must be shown to be one name. */
    public static Path resolve(Path folder, String path) throws InputException {
        Path file = folder;
        for (String name : path.equals(ROOT) ? new String[0] : path.split("/", -1)) {
            file = file.resolve(toName(folder, name)
                    .orElseThrow(() -> new InputException(path, "is a name that is unsafe or impossible here")));
        }
        return file;
    }

    /** Whether a text is the one spelling of a path that stays below its folder. */
    public static boolean isPath(String path) {
        return Stream.of(path.split("/", -1)).allMatch(Spelling::isName);
    }

    public static boolean isSpelled(String text) {
        return !text.isEmpty()
                && !text.contains("%00")
                && (PLAIN.matcher(text).matches() || spell(bytes(text)).equals(text));
    }

    public static String child(String folder, String name) {
        return folder.equals(ROOT) ? name : name.equals(ROOT) ? folder : folder + "/" + name;
    }

    public static String parent(String path) {
        return path.contains("/") ? path.substring(0, path.lastIndexOf('/')) : ROOT;
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Whether a path is a folder or lies below it. */
    public static boolean isWithin(String path, String folder) {
        return folder.equals(ROOT) || path.equals(folder) || path.startsWith(folder + "/");
    }

    /** A path from a folder that it is {@linkplain #isWithin within}. */
    public static String from(String folder, String path) {
        return path.equals(folder) ? ROOT : folder.equals(ROOT) ? path : path.substring(folder.length() + 1);
    }

    public static String ofText(String text) {
        return PLAIN.matcher(text).matches() ? text : spell(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Whether all its bytes are UTF-8, so that {@link #toText} loses nothing. */
    public static boolean isText(String path) {
        return ofText(toText(path)).equals(path);
    }

    /** What a path has in common with the spelling that macOS gives its accents. */
    public static String composed(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC);
    }

    /** As other programs would write it. */
    public static String toText(String path) {
        return path.contains("%") ? new String(bytes(path), StandardCharsets.UTF_8) : path;
    }

    private static boolean isName(String name) {
        return isSpelled(name) && !name.equals(".") && !name.equals("..");
    }

    private static Optional<Path> toName(Path folder, String name) {
        try {
            boolean asText = PLAIN.matcher(name).matches() || !hasByteNames(folder);
            if (!isName(name) || (asText && !isText(name))) {
                return Optional.empty();
            }
            Path path = asText ? folder.getFileSystem().getPath(toText(name)) : toTarget(folder, name);
            return Optional.of(path).filter(one -> one.equals(one.getFileName()));
        } catch (InvalidPathException notOnThisSystem) {
            return Optional.empty();
        }
    }

    private static boolean hasByteNames(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault()) && File.separatorChar == '/';
    }

    private static String spell(byte[] name) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer rest = ByteBuffer.wrap(name);
        StringBuilder text = new StringBuilder();
        CharBuffer valid = CharBuffer.allocate(name.length);
        while (rest.hasRemaining()) {
            boolean stray = decoder.decode(rest, valid.clear(), true).isError();
            text.append(ESCAPED.matcher(valid.flip())
                    .replaceAll(match -> HEX.formatHex(match.group().getBytes(StandardCharsets.UTF_8))));
            text.append(stray ? HEX.formatHex(new byte[] {rest.get()}) : "");
        }
        return text.toString();
    }

    private static byte[] bytes(String spelled) {
        byte[] text = spelled.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int at = 0;
        while (at < text.length) {
            boolean escape = text[at] == '%'
                    && at + 2 < text.length
                    && HexFormat.isHexDigit(text[at + 1])
                    && HexFormat.isHexDigit(text[at + 2]);
            bytes.write(
                    escape
                            ? HexFormat.fromHexDigit(text[at + 1]) << 4 | HexFormat.fromHexDigit(text[at + 2])
                            : text[at]);
            at += escape ? 3 : 1;
        }
        return bytes.toByteArray();
    }
}
