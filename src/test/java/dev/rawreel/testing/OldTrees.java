package dev.rawreel.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lays out trees as a batch of 0.3.0 did when it kept the other files and wrote a manifest. */
public final class OldTrees {
    private OldTrees() {}

    /** @param options those of a reversible batch */
    public static void make(String options, Path source, Path tree) throws IOException {
        List<Map<String, Object>> results =
                Run.rawreel("batch", options, source, tree).jsonLines();
        List<Object> converted = results.stream()
                .filter(line -> line.get("status").equals("converted"))
                .map(line -> line.get("input"))
                .toList();
        try (Stream<Path> paths = Files.walk(source)) {
            for (Path path :
                    paths.filter(each -> !converted.contains(each.toString())).toList()) {
                String name = source.relativize(path).toString();
                if (Files.isDirectory(path)) {
                    Files.createDirectories(tree.resolve(name));
                } else {
                    Files.copy(
                            path,
                            tree.resolve(name.startsWith("SHA256SUMS") ? name + ".source" : name),
                            StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
        Files.write(
                tree.resolve("SHA256SUMS"),
                Tree.of(tree).entrySet().stream()
                        .map(file -> file.getValue() + "  " + file.getKey())
                        .toList());
    }
}
