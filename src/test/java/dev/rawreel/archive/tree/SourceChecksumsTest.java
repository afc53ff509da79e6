package dev.rawreel.archive.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.job.Job;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The forms in which people keep checksums. The hashes are those of "abc" in RFC 1321 and FIPS 180. */
class SourceChecksumsTest {
    private static final String MD5 = "900150983cd24fb0d6963f7d28e17f72";
    private static final String SHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    @TempDir
    Path folder;

    static List<String> lists() {
        String upper = SHA256.toUpperCase(Locale.ROOT);
        return List.of(
                MD5 + "  a b.cine\n",
                MD5 + " *a b.cine",
                MD5 + " a b.cine \n",
                MD5 + "\ta b.cine\r",
                "\\" + SHA256 + "  .\\\\a b.cine\n",
                SHA256 + "  ./a b.cine\n",
                "; made by a tool\r\n# today\r\n\r\n" + MD5.toUpperCase(Locale.ROOT) + " *..\\day\\a b.cine\r\n",
                "MD5 (a b.cine) = " + MD5,
                "SHA2-256(a b.cine)= " + SHA256,
                MD5 + "\n",
                MD5 + "  -\n",
                MD5 + "  day/a b.cine\n",
                MD5 + "  /mnt/camera/a b.cine\n",
                MD5 + " *D:\\shots\\a b.cine\n",
                "\r\nAlgorithm       Hash      Path\r\n---------       ----      ----\r\nSHA256          " + upper
                        + "       D:\\shots\\a b.cine\r\n",
                "Algorithm : SHA256\r\nHash      : " + upper + "\r\nPath      : D:\\shots\\a b.cine\r\n",
                "\"Algorithm\",\"Hash\",\"Path\"\r\n\"SHA256\",\"" + upper + "\",\"D:\\shots\\a b.cine\"\r\n",
                "MD5 hash of a b.cine:\r\n" + MD5 + "\r\nCertUtil: -hashfile command completed successfully.\r\n",
                "MD5 hash of file a b.cine:\r\n" + MD5.replaceAll("..", "$0 ").strip() + "\r\n");
    }

    @ParameterizedTest
    @MethodSource("lists")
    void everyFormPassesTheRightBytesAndNoOthers(String text) throws IOException {
        Files.createDirectory(folder.resolve("day"));
        for (byte[] bytes : List.of(
                text.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.UTF_16))) {
            Files.write(folder.resolve("day/a b.cine.md5"), bytes);

            assertThat(check("day/a b.cine", "abc")).isEmpty();
            assertThat(check("day/a b.cine", "abd").orElseThrow()).contains("a b.cine: does not have", "md5 lists");
            assertThat(check("a b.cine", "abd")).isEmpty();
            assertThat(read().warnings()).isEmpty();
            Files.delete(folder.resolve("day/a b.cine"));
            assertThat(read().warnings()).singleElement().asString().contains("not there");
        }
    }

    @Test
    void aListContradictsNeitherItselfNorWhatItGivesNoHashFor() throws IOException {
        Files.writeString(folder.resolve("MD5SUMS"), "abc  a\n" + MD5 + "  MD5SUMS\n");

        assertThat(check("a", "other")).isEmpty();
        assertThat(read().contradiction("MD5SUMS", Job.INLINE)).isEmpty();
    }

    @Test
    void absolutePathsThatEndAlikeAreToldApart() throws IOException {
        Files.writeString(folder.resolve("MD5SUMS"), MD5 + "  /old/a\n" + "0".repeat(32) + "  /old/day/a\n");
        Files.createDirectory(folder.resolve("day"));

        assertThat(check("day/a", "abc")).isPresent();
        assertThat(check("a", "abc")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "a.MD5,true",
        "a.sha256,true",
        "a.sha,true",
        "MD5SUMS,true",
        "SHASUMS256.txt,true",
        "md5sums_2024-08-10.txt,true",
        "CHECKSUMS,true",
        "notes.txt,false",
        "._a.md5,false",
        "amd5,false"
    })
    void listsAreKnownByTheirNames(String name, boolean isList) throws IOException {
        Files.writeString(folder.resolve(name), MD5 + "  a\n");

        assertThat(check("a", "abd").isPresent()).isEqualTo(isList);
    }

    private SourceChecksums read() throws IOException {
        return new SourceChecksums(Tree.of(folder, List.of()), list -> true);
    }

    private Optional<String> check(String path, String content) throws IOException {
        Files.writeString(folder.resolve(path), content);
        return read().contradiction(path, Job.INLINE).map(Throwable::getMessage);
    }
}
