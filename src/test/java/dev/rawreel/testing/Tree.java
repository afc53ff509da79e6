package dev.rawreel.testing;

import dev.rawreel.io.job.Sha256;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a folder holds, for comparing. */
public final class Tree {

    private Tree() {}

    /** Each file below a folder, hidden ones too, with its hash. */
    public static Map<String, String> of(Path folder) throws IOException {
        Map<String, String> hashes = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                Sha256 hash = new Sha256();
                hash.write(Files.readAllBytes(file));
                hashes.put(folder.relativize(file).toString().replace(File.separatorChar, '/'), hash.finish());
            }
        }
        return hashes;
    }
}
