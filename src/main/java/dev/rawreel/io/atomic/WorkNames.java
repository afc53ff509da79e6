package dev.rawreel.io.atomic;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The hidden files that a job keeps beside its first output while it works.
 *
 * @param lead the first output
 */
record WorkNames(Path lead) {
    static final String PART = ".rawreel-part";
    private static final String OLD = ".rawreel-old";
    private static final String LOCK = ".rawreel-lock";
    private static final int LONGEST_STEM_BYTES = 200;

    static boolean isWorkFile(String fileName) {
        return fileName.startsWith(".") && Stream.of(PART, OLD, LOCK).anyMatch(fileName::endsWith);
    }

    /** For a long name it gives the short one that stands for it, which has the same work files. */
    static Optional<WorkNames> ofLock(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.startsWith(".") && name.endsWith(LOCK) && name.length() > LOCK.length() + 1
                ? Optional.of(new WorkNames(file.resolveSibling(name.substring(1, name.length() - LOCK.length()))))
                : Optional.empty();
    }

    /** The only fixed name, by which the next run finds out that one was killed. */
    Path lock() {
        return lead.resolveSibling(stem() + LOCK);
    }

    /** Where one run writes its n-th file. */
    Path part(long run, int index) {
        return numbered(run, index, PART);
    }

    /** Where the file that the n-th replaces waits until the commit is done. */
    Path old(long run, int index) {
        return numbered(run, index, OLD);
    }

    /** The unfinished files of all runs. */
    List<Path> parts() throws IOException {
        Pattern name = Pattern.compile(Pattern.quote(stem()) + "\\.\\p{XDigit}{16}-\\d+" + Pattern.quote(PART));
        try (Stream<Path> files = Files.list(folder())) {
            return files.filter(file ->
                            name.matcher(String.valueOf(file.getFileName())).matches())
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    Path folder() {
        return Objects.requireNonNull(lead.toAbsolutePath().getParent());
    }

    private Path numbered(long run, int index, String suffix) {
        return lead.resolveSibling(stem() + "." + HexFormat.of().toHexDigits(run) + "-" + index + suffix);
    }

    private String stem() {
        String name = String.valueOf(lead.getFileName());
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return "." + (bytes.length > LONGEST_STEM_BYTES ? UUID.nameUUIDFromBytes(bytes) : name);
    }

    static String unique() {
        return "." + UUID.randomUUID() + PART;
    }
}
