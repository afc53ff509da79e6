package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The inventory as text, in either version. Its layout is in {@code spec-notes/bag.md}. */
final class InventoryText {
    private static final String SIGNATURE = "rawreel-inventory ";
    private static final int VERSION = 2;
    private static final String COLUMNS =
            "# kind\tpath\tformer path\tbytes\tSHA-256\tmodified\tmode\tgroup\textended attributes\tlink target"
                    + "\tfor each stored file: path, bytes, SHA-256\tCRC-32";
    private static final String END = "end ";
    private static final String NONE = "-";
    private static final int OWN_FIELDS = 10;
    private static final int STORED_FIELDS = 3;
    private static final int HASH_DIGITS = 2 * Sha256.BYTES;

    /** A line of version 1, which has a state in front, except in a journal. */
    private static final Pattern FIRST_VERSION =
            Pattern.compile("(?s)(?:(current|earlier)\t)?(\\w+\t[^\t]*)((?:\t[^\t]*){4})(\t.*?)\t?");

    private InventoryText() {}

    /**
     * What could be read of an inventory.
     *
     * @param damage what is wrong with it
     */
    record Parsed(SourceInventory inventory, Optional<String> damage) {}

    static void write(SourceInventory inventory, Writer out) throws IOException {
        Sha256 seal = new Sha256();
        Iterator<String> lines = Stream.concat(
                        Stream.of(SIGNATURE + VERSION, COLUMNS),
                        inventory.within(Spelling.ROOT).stream().map(InventoryText::format))
                .iterator();
        while (lines.hasNext()) {
            String line = lines.next() + "\n";
            seal.write(line.getBytes(StandardCharsets.UTF_8));
            out.write(line);
        }
        out.write(END + seal.finish() + "\n");
    }

    static String format(Entry entry) {
        Attributes attributes = entry.attributes();
        StringJoiner line = new StringJoiner("\t")
                .add(entry.kind().toString())
                .add(entry.path())
                .add(entry.former())
                .add(format(entry.content()))
                .add(
                        attributes.modified().equals(Instant.MIN)
                                ? NONE
                                : attributes.modified().toString())
                .add(attributes.mode() == Attributes.NO_MODE ? NONE : Integer.toOctalString(attributes.mode()))
                .add(attributes.group())
                .add(attributes.extended().entrySet().stream()
                        .map(each -> each.getKey() + ":" + each.getValue())
                        .sorted()
                        .collect(Collectors.joining(",")))
                .add(entry.target());
        entry.stored().forEach(file -> line.add(file.place()).add(format(file.content())));
        return line + "\t" + checksum(line.toString());
    }

    /** Each line of version 2 vouches for itself. In version 1 only the seal does, so damage leaves little to rely on. */
    static Parsed parse(InputStream text, String name) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(text, StandardCharsets.UTF_8));
        Sha256 seal = new Sha256();
        SourceInventory inventory = new SourceInventory();
        List<Entry> unchecked = new ArrayList<>();
        String first = "";
        int bad = 0;
        boolean sealed = false;
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            first = first.isEmpty() ? line : first;
            if (line.startsWith(END)) {
                sealed = line.equals(END + seal.finish());
                continue;
            }
            sealed = false;
            seal.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            Optional<Entry> entry = parse(line);
            entry.ifPresent(inventory::put);
            Optional<Entry> old = first.equals(SIGNATURE + VERSION) ? Optional.empty() : parseFirstVersion(line);
            old.ifPresent(unchecked::add);
            bad += entry.isEmpty() && old.isEmpty() && !line.matches("(?s)(#|rawreel-inventory |current\tspecial\t).*")
                    ? 1
                    : 0;
        }
        if (sealed && first.matches(SIGNATURE + "([3-9]|[1-9]\\d+)")) {
            throw new InputException(
                    name,
                    "is of version " + first.substring(SIGNATURE.length()) + ", expected 1 or 2; use a newer rawreel");
        }
        for (Entry entry : unchecked) {
            migrate(entry, sealed, inventory);
        }
        String damage = bad > 0 ? Plurals.count(bad, "line") + " cannot be read" : "its own SHA-256 does not match";
        return new Parsed(inventory, sealed && bad == 0 ? Optional.empty() : Optional.of(damage));
    }

    /** Empty for anything that {@link #format} does not give. */
    static Optional<Entry> parse(String line) {
        int end = Math.max(0, line.lastIndexOf('\t'));
        return line.substring(end).equals("\t" + checksum(line.substring(0, end)))
                ? entryOf(line.substring(0, end))
                : Optional.empty();
    }

    /** An earlier version has its path as its former one too. */
    static Optional<Entry> parseFirstVersion(String line) {
        Matcher parts = FIRST_VERSION.matcher(line);
        return parts.matches()
                ? entryOf(parts.group(2) + "\t" + parts.group(3) + "\t" + NONE + "\t" + parts.group(4))
                        .map(entry -> "earlier".equals(parts.group(1)) ? entry.at(entry.path(), entry.path()) : entry)
                : Optional.empty();
    }

    /** If the inventory's SHA-256 fails, only plain copies are kept: their lines repeat path and hash, so damage shows. */
    private static void migrate(Entry entry, boolean sealed, SourceInventory inventory) {
        if (entry.kind() == Entry.Kind.FOLDER || entry.kind() == Entry.Kind.PENDING) {
            if (sealed) {
                inventory.put(entry);
            }
        } else if (sealed || entry.kind() == Entry.Kind.LINK) {
            inventory.add(entry, !entry.former().isEmpty());
        } else if (entry.equals(entry.storedAt(TagFiles.DATA + "/" + entry.path()))) {
            inventory.add(entry.with(Attributes.UNKNOWN), false);
        }
    }

    private static Optional<Entry> entryOf(String line) {
        try {
            String[] fields = line.split("\t", -1);
            require(fields.length >= OWN_FIELDS && (fields.length - OWN_FIELDS) % STORED_FIELDS == 0);
            Entry.Kind kind = Entry.Kind.valueOf(fields[0].toUpperCase(Locale.ROOT));
            Fingerprint content = fingerprint(fields[3], fields[4]);
            List<Entry.Stored> stored = new ArrayList<>();
            for (int at = OWN_FIELDS; at < fields.length; at += STORED_FIELDS) {
                require(Spelling.isWithin(fields[at], TagFiles.DATA) && Spelling.isPath(fields[at]));
                boolean copy = fields[at + 1].equals(fields[3]) && fields[at + 2].equals(fields[4]);
                stored.add(new Entry.Stored(fields[at], copy ? content : fingerprint(fields[at + 1], fields[at + 2])));
            }
            require(Spelling.isPath(fields[1]) || (fields[1].equals(Spelling.ROOT) && kind == Entry.Kind.FOLDER));
            require(kind != Entry.Kind.FILE || !stored.isEmpty());
            require(kind != Entry.Kind.LINK || Spelling.isSpelled(fields[9]));
            return Optional.of(new Entry(
                    kind,
                    fields[1],
                    fields[2].intern(),
                    content,
                    attributesOf(fields),
                    kind == Entry.Kind.LINK ? fields[9] : "",
                    List.copyOf(stored)));
        } catch (IllegalArgumentException | DateTimeException impossible) {
            return Optional.empty();
        }
    }

    private static Attributes attributesOf(String[] fields) {
        Map<String, String> extended = new HashMap<>();
        for (String pair : fields[8].isEmpty() ? new String[0] : fields[8].split(",", -1)) {
            String[] parts = pair.split(":", -1);
            require(parts.length == 2);
            // Decoding refuses what is no Base64.
            Stream.of(parts).forEach(Base64.getDecoder()::decode);
            extended.put(parts[0], parts[1]);
        }
        return new Attributes(
                fields[5].equals(NONE) ? Instant.MIN : Instant.parse(fields[5]),
                fields[6].equals(NONE) ? Attributes.NO_MODE : Integer.parseUnsignedInt(fields[6], 8),
                fields[7].intern(),
                Map.copyOf(extended));
    }

    private static String format(Fingerprint content) {
        return content.length() + "\t" + (content.sha256().isEmpty() ? NONE : content.sha256());
    }

    private static Fingerprint fingerprint(String bytes, String sha256) {
        require(sha256.equals(NONE) || sha256.length() == HASH_DIGITS);
        return new Fingerprint(Long.parseLong(bytes), sha256.equals(NONE) ? "" : sha256);
    }

    private static String checksum(String line) {
        CRC32 crc = new CRC32();
        crc.update(line.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }
}
