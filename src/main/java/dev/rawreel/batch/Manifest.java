package dev.rawreel.batch;

import dev.rawreel.atomic.Access;
import dev.rawreel.atomic.OutputFile;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.unpack.Decompressed;
import dev.rawreel.workflow.Bystanders;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The SHA-256 of every output, as {@code sha256sum -c} reads it in the output folder. A run adds to what the file
 * already lists, so that it still covers the outputs of other shards and of inputs that have since been deleted.
 */
final class Manifest {
    /** What is added to the name of a copy whose place is the manifest's. */
    static final String SOURCE_SUFFIX = ".source";

    private static final Pattern LINE = Pattern.compile("(?sm)^(\\\\?)(\\p{XDigit}{64}) [ *](.+)");

    private final Path path;
    private final Path root;
    private final Optional<Path> theirs;
    private final boolean overwrite;
    private final DiskFile earlierFile;
    private final Map<String, String> earlier;
    private final Map<String, Optional<String>> changes = new HashMap<>();

    /**
     * Refuses a file that is no manifest, unless it may be replaced.
     *
     * @param theirs a file of the source that is copied aside, and that an earlier run may have copied to this path
     */
    Manifest(Path path, Path root, boolean overwrite, Optional<Path> theirs) throws IOException {
        this.path = path;
        this.root = root;
        this.theirs = theirs;
        this.overwrite = overwrite;
        earlierFile = DiskFile.of(path);
        earlier = read();
    }

    /**
     * What a list in this form holds.
     *
     * @param hashes by path
     * @param sound whether it has no other lines
     */
    record Contents(Map<String, String> hashes, boolean sound) {}

    /** Reads no further than the start of a file that is no manifest. */
    static Contents parse(StoredFile file) throws IOException {
        Map<String, String> hashes = new TreeMap<>();
        ByteBuffer head = Decompressed.head(file);
        if (head.limit() > 0
                && !LINE.matcher(StandardCharsets.UTF_8.decode(head)).find()) {
            return new Contents(hashes, false);
        }
        boolean sound = true;
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(Decompressed.withoutLimit(file).stream(), StandardCharsets.UTF_8))) {
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                Matcher line = LINE.matcher(text);
                if (line.matches()) {
                    hashes.put(
                            line.group(1).isEmpty() ? line.group(3) : ChecksumLine.unescape(line.group(3)),
                            line.group(2));
                } else if (hashes.isEmpty() && !sound) {
                    break;
                } else {
                    sound = false;
                }
            }
        }
        return new Contents(hashes, sound);
    }

    /** Whether a copy was moved aside for a manifest. So is one in the place that it moves to, and so on. */
    static boolean makesWay(String copy, String manifest) {
        return copy.startsWith(manifest + SOURCE_SUFFIX)
                && copy.substring(manifest.length()).replace(SOURCE_SUFFIX, "").isEmpty();
    }

    /** The hash that an earlier run listed for a file that has not been written since. */
    Optional<String> earlierHash(Path file) {
        return Optional.ofNullable(earlier.get(relative(file)))
                .filter(hash -> !DiskFile.of(file).isNewerThan(earlierFile));
    }

    void put(Path file, String sha256) {
        changes.put(relative(file), Optional.of(sha256));
    }

    void remove(Path file) {
        changes.put(relative(file), Optional.empty());
    }

    /** Merges this run's files into the manifest, waiting for any other shard that is doing the same. */
    void write(Access access) throws IOException {
        try (Outputs outputs = new Outputs(List.of(), true)) {
            outputs.awaitClaim(path);
            outputs.limitTo(access);
            OutputFile file = outputs.create(path);
            Map<String, String> hashes = read();
            changes.forEach((name, hash) -> hashes.compute(name, (same, old) -> hash.orElse(null)));
            for (Map.Entry<String, String> entry : hashes.entrySet()) {
                String name = entry.getKey()
                        .replace("\\", "\\\\")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r");
                file.write(((name.equals(entry.getKey()) ? "" : "\\") + entry.getValue() + "  " + name + "\n")
                        .getBytes(StandardCharsets.UTF_8));
            }
            file.finish();
            outputs.commit();
        }
    }

    private Map<String, String> read() throws IOException {
        DiskFile file = DiskFile.of(path);
        if (file.exists() && theirs.isPresent() && Files.mismatch(theirs.get(), path) < 0) {
            return new TreeMap<>();
        }
        Optional<Map<String, String>> hashes = file.exists()
                ? Optional.of(parse(file)).filter(Contents::sound).map(Contents::hashes)
                : Optional.empty();
        if (hashes.isEmpty()) {
            Bystanders.protectAny(path);
            try (Outputs outputs = new Outputs(List.of(), overwrite)) {
                outputs.check(path);
            }
        }
        return hashes.orElseGet(TreeMap::new);
    }

    private String relative(Path file) {
        return Trees.relative(root, file);
    }
}
