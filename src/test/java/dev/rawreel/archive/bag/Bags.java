package dev.rawreel.archive.bag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.TestPattern;
import gov.loc.repository.bagit.reader.BagReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Describes trees with the JDK alone, and has the Library of Congress's validator judge bags. */
final class Bags {
    private Bags() {}

    /** Everything below a folder by the bytes of its name, with all that a bag promises to keep. */
    static Map<String, String> describe(Path root) throws IOException {
        Map<String, String> all = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.toList()) {
                String name = path.toUri()
                        .getRawPath()
                        .substring(root.toUri().getRawPath().length())
                        .replaceFirst("/$", "");
                if (Files.isSymbolicLink(path)) {
                    all.put(name, "-> " + Files.readSymbolicLink(path));
                } else {
                    all.put(
                            name,
                            Files.getPosixFilePermissions(path).stream()
                                            .sorted()
                                            .toList()
                                    + (Files.isDirectory(path)
                                            ? ""
                                            : Files.getLastModifiedTime(path) + " "
                                                    + Sha256.of(Files.readAllBytes(path))));
                }
            }
        }
        return all;
    }

    /** @param name with any byte as in a URI */
    static Path named(Path folder, String name) {
        return Path.of(URI.create(folder.toUri() + (Files.isDirectory(folder) ? "" : "/") + name));
    }

    static void assertValid(Path bag) throws Exception {
        try (gov.loc.repository.bagit.verify.BagVerifier verifier = new gov.loc.repository.bagit.verify.BagVerifier()) {
            gov.loc.repository.bagit.domain.Bag read = new BagReader().read(bag);
            verifier.isValid(read, false);
            gov.loc.repository.bagit.verify.BagVerifier.quicklyVerify(read);
            assertThat(read.getVersion()).hasToString("1.0");
        }
    }

    static byte[] cine(int seed) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Rawreel.generate(TestPattern.NOISE)
                .format(FileFormat.CINE)
                .encoding("p10")
                .seed(seed)
                .size(16, 4)
                .frames(2)
                .writeTo(bytes);
        return bytes.toByteArray();
    }
}
