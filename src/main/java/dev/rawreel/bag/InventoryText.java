package dev.rawreel.bag;

import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The inventory as text. Its layout is in {@code spec-notes/bag.md}. */
final class InventoryText {
    private static final String SIGNATURE = "rawreel-inventory ";
    private static final int VERSION = 1;
    private static final String COLUMNS =
            "# state\tkind\tpath\tbytes\tSHA-256\tmodified\tmode\tlink target\tand for each stored file: path, bytes, SHA-256";
    private static final String CURRENT = "current\t";
    private static final String EARLIER = "earlier\t";
    private static final String END = "end ";
    private static final String NONE = "-";
    private static final int OWN_FIELDS = 7;
    private static final int STORED_FIELDS = 3;
    private static final int LONGEST_LINE = 1 << 16;
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    private InventoryText() {}

    static byte[] format(SourceInventory inventory) {
        StringBuilder text = new StringBuilder(SIGNATURE + VERSION + "\n" + COLUMNS + "\n");
        inventory
                .current()
                .forEach(entry -> text.append(CURRENT).append(format(entry)).append('\n'));
        inventory
                .earlier()
                .forEach(entry -> text.append(EARLIER).append(format(entry)).append('\n'));
        String seal = Sha256.of(text.toString().getBytes(StandardCharsets.UTF_8));
        return text.append(END).append(seal).append('\n').toString().getBytes(StandardCharsets.UTF_8);
    }

    static String format(Entry entry) {
        StringJoiner line = new StringJoiner("\t");
        line.add(entry.kind().toString())
                .add(entry.path())
                .add(format(entry.content()))
                .add(entry.modified().toString())
                .add(entry.mode() == Entry.NO_MODE ? NONE : String.format(Locale.ROOT, "%04o", entry.mode()))
                .add(entry.kind() == Entry.Kind.LINK ? entry.target() : NONE);
        entry.stored().forEach(file -> line.add(file.path()).add(format(file.content())));
        return line.toString();
    }

    /** @param name what messages call the text */
    static SourceInventory parse(InputStream text, String name) throws IOException {
        InputStream in = new BufferedInputStream(text);
        Sha256 hash = new Sha256();
        SourceInventory inventory = new SourceInventory();
        Set<String> stored = new HashSet<>();
        int number = 1;
        try {
            checkVersion(readLine(in, hash), name);
            for (number++; !startsWith(in, END); number++) {
                add(readLine(in, hash), inventory, stored);
            }
            require(
                    readLine(in, new Sha256()).equals(END + hash.finish()) && in.read() < 0,
                    "its own SHA-256 does not match");
            return inventory;
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new MismatchException(
                    name + ": is altered (line " + number + ": " + e.getMessage() + "); use another copy of it");
        }
    }

    /** @throws IllegalArgumentException or a {@link DateTimeException} for anything that {@link #format} does not give */
    static Entry parse(String line) {
        String[] fields = line.split("\t", -1);
        require(fields.length >= OWN_FIELDS && (fields.length - OWN_FIELDS) % STORED_FIELDS == 0, "a field is missing");
        Entry.Kind kind = Stream.of(Entry.Kind.values())
                .filter(each -> each.toString().equals(fields[0]))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the kind is unknown"));
        List<Entry.Stored> stored = new ArrayList<>();
        for (int at = OWN_FIELDS; at < fields.length; at += STORED_FIELDS) {
            require(
                    fields[at].startsWith(TagFiles.DATA + "/")
                            && Spelling.isPath(fields[at])
                            && !fields[at].contains("%"),
                    "a stored path is unsafe");
            stored.add(new Entry.Stored(fields[at], fingerprint(fields[at + 1], fields[at + 2], true)));
        }
        require(fields[1].equals(Spelling.ROOT) || Spelling.isPath(fields[1]), "the path is unsafe");
        require(
                kind == Entry.Kind.FILE ? stored.size() == 1 || stored.size() == 2 : stored.isEmpty(),
                "the stored files do not suit the kind");
        require(fields[5].matches("-|[0-7]{4}") && Spelling.isSpelled(fields[6]), "the mode or the link is impossible");
        return new Entry(
                kind,
                fields[1],
                fingerprint(fields[2], fields[3], kind == Entry.Kind.FILE),
                Instant.parse(fields[4]),
                fields[5].equals(NONE) ? Entry.NO_MODE : Integer.parseInt(fields[5], 8),
                kind == Entry.Kind.LINK ? fields[6] : "",
                List.copyOf(stored));
    }

    private static void checkVersion(String line, String name) throws InputException {
        require(line.matches(SIGNATURE + "[1-9]\\d{0,5}"), "it is no inventory");
        if (!line.equals(SIGNATURE + VERSION)) {
            throw new InputException(name + ": is of version " + line.substring(SIGNATURE.length()) + ", expected "
                    + VERSION + "; use a newer rawreel");
        }
    }

    private static void add(String line, SourceInventory inventory, Set<String> stored) {
        if (line.startsWith("#")) {
            return;
        }
        require(line.startsWith(CURRENT) || line.startsWith(EARLIER), "the state is unknown");
        Entry entry = parse(line.substring(CURRENT.length()));
        require(entry.storedPaths().stream().allMatch(stored::add), "a stored path occurs twice");
        if (line.startsWith(EARLIER)) {
            require(
                    entry.kind() == Entry.Kind.FILE || entry.kind() == Entry.Kind.LINK,
                    "only files and links have earlier versions");
            inventory.putEarlier(entry);
        } else {
            // This is what keeps a file from being written through a link.
            require(inventory.hasFolderFor(entry), "it is not in a folder that has been listed");
            require(inventory.find(entry.path()).isEmpty(), "the path occurs twice");
            inventory.put(entry);
        }
    }

    private static String format(Fingerprint content) {
        return content.length() + "\t" + (content.sha256().isEmpty() ? NONE : content.sha256());
    }

    private static Fingerprint fingerprint(String bytes, String sha256, boolean hashed) {
        require(
                bytes.matches("\\d{1,18}") && (hashed ? HASH.matcher(sha256).matches() : sha256.equals(NONE)),
                "a size or hash is impossible");
        return new Fingerprint(Long.parseLong(bytes), hashed ? sha256 : "");
    }

    private static boolean startsWith(InputStream in, String text) throws IOException {
        in.mark(text.length());
        byte[] start = in.readNBytes(text.length());
        in.reset();
        return new String(start, StandardCharsets.UTF_8).equals(text);
    }

    private static String readLine(InputStream in, Sha256 hash) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            require(next >= 0 && line.size() < LONGEST_LINE, "it is cut");
            line.write(next);
        }
        String text = line.toString(StandardCharsets.UTF_8);
        line.write('\n');
        hash.write(line.toByteArray());
        return text;
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
