package dev.rawreel.bag;

import dev.rawreel.codec.P10Table;
import dev.rawreel.io.Limits;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of a bag beside its payload, all of which follow from the inventory. */
final class TagFiles {
    static final String DATA = "data";
    static final String OURS = "rawreel";
    static final String INVENTORY = OURS + "/inventory.txt";
    static final String GUIDE = OURS + "/about-this-bag.txt";
    static final String DECLARATION = "bagit.txt";
    static final String INFO = "bag-info.txt";
    static final String MANIFEST = "manifest-sha256.txt";
    static final String TAG_MANIFEST = "tagmanifest-sha256.txt";
    static final String AGENT = "Bag-Software-Agent: rawreel ";
    static final String OXUM = "Payload-Oxum: ";

    private static final Pattern OUR_INFO =
            Pattern.compile("(?i)(Bag-Software-Agent|Bagging-Date|Payload-Oxum|Rawreel-Options):.*");

    private TagFiles() {}

    /**
     * Each file by its path, the declaration first.
     *
     * @param earlierInfo the lines that the bag's description has so far, to which an archivist may have added
     */
    static Map<String, byte[]> of(SourceInventory inventory, String options, List<String> earlierInfo)
            throws IOException {
        SortedMap<String, Fingerprint> payload = inventory.payload();
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(DECLARATION, lines(Stream.of("BagIt-Version: 1.0", "Tag-File-Character-Encoding: UTF-8")));
        files.put(
                INFO,
                lines(Stream.concat(
                        Stream.of(
                                AGENT
                                        + Objects.requireNonNullElse(
                                                TagFiles.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                                "Bagging-Date: " + LocalDate.now(ZoneOffset.UTC),
                                oxum(payload),
                                "Rawreel-Options: " + options),
                        earlierInfo.stream()
                                .filter(line -> !line.isBlank()
                                        && !OUR_INFO.matcher(line).matches()))));
        files.put(MANIFEST, manifest(payload));
        files.put(INVENTORY, InventoryText.format(inventory));
        files.put(GUIDE, resource("bag.md"));
        files.put(OURS + "/restore-files.txt", resource("restore.md"));
        files.put(
                OURS + "/p10-table.txt",
                lines(Stream.concat(
                        Stream.of("# The value of each P10 code, from 0 to 1023"),
                        IntStream.rangeClosed(0, P10Table.MAX_CODE)
                                .mapToObj(code -> Integer.toString(P10Table.valueOf(code))))));
        files.put(
                TAG_MANIFEST,
                lines(files.entrySet().stream().map(file -> Sha256.of(file.getValue()) + "  " + file.getKey())));
        return files;
    }

    static String oxum(Map<String, Fingerprint> payload) {
        return OXUM + payload.values().stream().mapToLong(Fingerprint::length).sum() + "." + payload.size();
    }

    static byte[] manifest(SortedMap<String, Fingerprint> payload) {
        return lines(payload.entrySet().stream().map(file -> file.getValue().sha256() + "  " + file.getKey()));
    }

    /** The start of a short tag file, or nothing if it is missing. */
    static List<String> read(StoredFile file) throws IOException {
        if (!file.exists()) {
            return List.of();
        }
        try (InputStream in = file.stream()) {
            return new String(in.readNBytes(Limits.TEXT_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
    }

    private static byte[] lines(Stream<String> lines) {
        return lines.map(line -> line + "\n").collect(Collectors.joining()).getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(TagFiles.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }
}
