package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.ChecksumLine;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.codec.P10Table;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.Limits;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;

/** Writes the files of a bag beside its payload. They follow from the inventory, and keep what others have added to them. */
final class TagFiles {
    static final String DATA = "data";
    static final String OURS = "rawreel";
    static final String INVENTORY = OURS + "/inventory.txt";
    static final String GUIDE = OURS + "/about-this-bag.txt";
    static final String DECLARATION = "bagit.txt";
    static final String INFO = "bag-info.txt";
    static final String MANIFEST = "manifest-sha256.txt";
    static final String TAG_MANIFEST = "tagmanifest-sha256.txt";
    static final String OXUM = "Payload-Oxum:";

    private static final String OPTIONS = "Rawreel-Options: ";
    private static final String ENCODING = "Tag-File-Character-Encoding:";
    private static final Pattern OUR_INFO =
            Pattern.compile("(?is)Bag-Software-Agent:\\s*rawreel .*|(Bagging-Date|Payload-Oxum|Rawreel-Options):.*");

    private final Path folder;
    private final BagReader read;
    private final Bag bag;
    private final Access access;

    /** The new files by their paths, in the order in which they get their names. */
    private final Map<String, Path> written = new LinkedHashMap<>();

    /** What goes into a file. */
    @FunctionalInterface
    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    TagFiles(Path folder, BagReader read) throws IOException {
        this.folder = folder;
        this.read = read;
        bag = read.unchecked();
        access = accessTo(bag.entries());
    }

    /** That of a bag's tag files. */
    static Charset charsetOf(Tree bag) throws IOException {
        try {
            return lines(bag, DECLARATION).stream()
                    .filter(line -> line.startsWith(ENCODING))
                    .map(line ->
                            Charset.forName(line.substring(ENCODING.length()).strip()))
                    .findFirst()
                    .orElse(StandardCharsets.UTF_8);
        } catch (IllegalArgumentException unknown) {
            return StandardCharsets.UTF_8;
        }
    }

    /** Those that rawreel last wrote a bag with, if it did. */
    static Optional<String> optionsOf(Tree bag) throws IOException {
        return lines(bag, INFO).stream()
                .filter(line -> line.startsWith(OPTIONS))
                .map(line -> line.substring(OPTIONS.length()))
                .findFirst();
    }

    /** In a tar, the inventory and the manifests may follow the payload, and go with any cut. */
    static boolean hadInventory(Tree bag) throws IOException {
        return bag.file(GUIDE).exists()
                || (bag.incompleteness().isPresent() && optionsOf(bag).isPresent())
                || lines(bag, TAG_MANIFEST).stream().anyMatch(line -> line.endsWith(INVENTORY));
    }

    /** The lines of a short tag file with a character for each byte, or none if it is missing. */
    static List<String> lines(Tree bag, String path) throws IOException {
        try (InputStream in = bag.file(path).exists() ? bag.file(path).stream() : InputStream.nullInputStream()) {
            return new String(in.readNBytes(Limits.TEXT_BYTES), StandardCharsets.ISO_8859_1)
                    .lines()
                    .toList();
        }
    }

    /** Replaces them one by one, each in one step, unless they are sound and up to date. Returns the inventory's size and hash. */
    Fingerprint write(String options, Job job) throws IOException {
        try {
            write(INVENTORY, StandardCharsets.UTF_8, out -> InventoryText.write(bag.inventory(), out));
            Fingerprint inventory =
                    Sha256.fingerprint(DiskFile.of(Objects.requireNonNull(written.get(INVENTORY))), Job.INLINE);
            if (!bag.file(INVENTORY).exists()
                    || !Sha256.fingerprint(bag.file(INVENTORY), Job.INLINE).equals(inventory)
                    || !read.journaled().isEmpty()
                    || !read.tagFaults().isEmpty()) {
                writeOthers(options, job);
                for (Map.Entry<String, Path> file : written.entrySet()) {
                    Outputs.rename(file.getValue(), folder.resolve(file.getKey()));
                }
            }
            return inventory;
        } finally {
            for (Path temporary : written.values()) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    private void writeOthers(String options, Job job) throws IOException {
        SortedMap<String, Fingerprint> payload = bag.inventory().payload();
        for (Manifest other : bag.otherManifests()) {
            writeManifest(other.path(), payload.keySet(), place -> {
                String listed = other.hashes().get(bag.spelled(place));
                return listed != null ? listed : hash(bag.file(place), other, job);
            });
        }
        writeManifest(
                MANIFEST,
                payload.keySet(),
                place -> Objects.requireNonNull(payload.get(place)).sha256());
        writeResource(GUIDE, "bag.md");
        writeResource(OURS + "/restore-files.txt", "restore.md");
        writeLines(
                OURS + "/p10-table.txt",
                Stream.concat(
                        Stream.of("# The value of each P10 code, from 0 to 1023"),
                        IntStream.rangeClosed(0, P10Table.MAX_CODE)
                                .mapToObj(code -> Integer.toString(P10Table.valueOf(code)))));
        writeLines(
                INFO,
                Stream.concat(
                        Stream.of(
                                "Bag-Software-Agent: rawreel "
                                        + Objects.requireNonNullElse(
                                                TagFiles.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                                "Bagging-Date: " + LocalDate.now(ZoneOffset.UTC),
                                OXUM + " "
                                        + payload.values().stream()
                                                .mapToLong(Fingerprint::length)
                                                .sum() + "." + payload.size(),
                                OPTIONS + options),
                        othersInfo()));
        writeLines(DECLARATION, Stream.of("BagIt-Version: 1.0", ENCODING + " UTF-8"));
        writeTagManifests();
    }

    /** Their bytes stay as they are, unless the bag declared another encoding for them. */
    private Stream<String> othersInfo() throws IOException {
        Charset charset = charsetOf(bag.tree());
        List<String> lines = lines(bag.tree(), INFO);
        String bytes = String.join("\n", lines);
        return (charset.equals(StandardCharsets.UTF_8)
                        ? bytes
                        : new String(
                                new String(bytes.getBytes(StandardCharsets.ISO_8859_1), charset)
                                        .getBytes(StandardCharsets.UTF_8),
                                StandardCharsets.ISO_8859_1))
                .lines()
                .filter(line -> !line.isBlank() && !OUR_INFO.matcher(line).matches());
    }

    /** Others' tag files keep the hashes that are listed for them, so that damage to one still shows. */
    private void writeTagManifests() throws IOException {
        Map<String, Path> ours = new HashMap<>(written);
        List<Manifest> manifests = new ArrayList<>(Manifest.ofBag(bag.tree(), true));
        if (!bag.file(TAG_MANIFEST).exists()) {
            manifests.add(new Manifest(TAG_MANIFEST, Map.of(), true));
        }
        for (Manifest manifest : manifests) {
            SortedMap<String, String> hashes = new TreeMap<>(manifest.hashes());
            hashes.keySet()
                    .removeIf(path ->
                            !Spelling.isPath(path) || !bag.file(path).exists() || path.startsWith("tagmanifest-"));
            for (Map.Entry<String, Path> file : ours.entrySet()) {
                hashes.put(file.getKey(), hash(DiskFile.of(file.getValue()), manifest, Job.INLINE));
            }
            writeManifest(manifest.path(), hashes.keySet(), path -> Objects.requireNonNull(hashes.get(path)));
        }
    }

    private static String hash(StoredFile file, Manifest manifest, Job job) throws IOException {
        return Objects.requireNonNull(
                ChecksumLine.hashes(file, Set.of(manifest.algorithm()), job).get(manifest.algorithm()));
    }

    private void writeManifest(String name, Set<String> paths, IOFunction<String, String> hashes) throws IOException {
        write(name, StandardCharsets.UTF_8, out -> {
            for (String path : paths) {
                out.write(hashes.apply(path) + "  "
                        + Spelling.toText(bag.spelled(path))
                                .replace("\n", "%0A")
                                .replace("\r", "%0D") + "\n");
            }
        });
    }

    private void writeResource(String path, String resource) throws IOException {
        try (InputStream in = Objects.requireNonNull(TagFiles.class.getResourceAsStream(resource))) {
            writeLines(path, new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).lines());
        }
    }

    private void writeLines(String path, Stream<String> lines) throws IOException {
        write(path, StandardCharsets.ISO_8859_1, out -> out.write(lines.collect(Collectors.joining("\n", "", "\n"))));
    }

    private void write(String path, Charset charset, Text text) throws IOException {
        Path temporary = folder.resolve(OURS).resolve(Outputs.newWorkName());
        written.put(path, temporary);
        try (FileChannel channel = FileChannel.open(
                temporary,
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                access.forFile(temporary))) {
            Writer out = new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), charset));
            text.writeTo(out);
            out.flush();
            channel.force(false);
        } catch (RawreelException e) {
            throw e;
        } catch (IOException e) {
            throw new OutputException(folder.resolve(path), "cannot be written: " + Failures.describe(e), e);
        }
    }

    /** Tag files name every file and give its hash, so only those who could read all the files may read them. */
    private Access accessTo(List<Entry> entries) throws IOException {
        List<Entry> closed = entries.stream().filter(entry -> !entry.isOpen()).toList();
        if (closed.isEmpty()) {
            return Access.ANYONE;
        }
        String group = Attributes.read(folder.resolve(OURS), false).group();
        return !group.equals(Attributes.ACL)
                        && closed.stream()
                                .allMatch(entry -> entry.attributes().letsIn(entry.kind() == Entry.Kind.FOLDER, group))
                ? new Access((Integer) Files.getAttribute(folder.resolve(OURS), "unix:gid"))
                : Access.OWNER;
    }
}
