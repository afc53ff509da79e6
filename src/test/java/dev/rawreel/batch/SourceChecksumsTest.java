package dev.rawreel.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.DiskFile;
import dev.rawreel.job.Job;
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
import org.junit.jupiter.params.provider.MethodSource;

/** The forms in which people keep checksums. The hashes are those of "abc" in RFC 1321 and FIPS 180. */
class SourceChecksumsTest {
    private static final String MD5 = "900150983cd24fb0d6963f7d28e17f72";
    private static final String SHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    @TempDir
    Path folder;

    static List<String> lists() {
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
                MD5 + " *D:\\shots\\a b.cine\n");
    }

    @ParameterizedTest
    @MethodSource("lists")
    void everyFormPassesTheRightBytesAndNoOthers(String text) throws IOException {
        for (byte[] bytes : List.of(
                text.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.UTF_16))) {
            SourceChecksums sums = read("day/a b.cine.md5", bytes);

            assertThat(check(sums, "day/a b.cine", "abc")).isEmpty();
            assertThat(check(sums, "day/a b.cine", "abd").orElseThrow()).contains("data: does not have", "list lists");
            assertThat(check(sums, "a b.cine", "abd")).isEmpty();
            assertThat(sums.missing("day/a b.cine"::equals)).isEmpty();
            assertThat(sums.missing(path -> false)).singleElement().asString().contains("a b.cine, which is not");
        }
    }

    @Test
    void whatIsNotUnderstoodIsToldAndContradictsNothing() throws IOException {
        SourceChecksums sums = read(
                "MD5SUMS",
                String.join("\n", "BLAKE3 (a) = " + SHA256, MD5, "abc  a", MD5 + "  ../a", MD5 + "  MD5SUMS")
                        .getBytes(StandardCharsets.UTF_8));

        assertThat(check(sums, "a", "other")).isEmpty();
        assertThat(check(sums, "MD5SUMS", "other")).isEmpty();
        assertThat(String.join("\n", sums.missing(path -> true)))
                .hasLineCount(2)
                .contains("3 lines", "lists ../a,");
    }

    @Test
    void absolutePathsThatEndAlikeAreToldApart() throws IOException {
        SourceChecksums sums = read(
                "MD5SUMS", (MD5 + "  /old/a\n" + "0".repeat(32) + "  /old/day/a\n").getBytes(StandardCharsets.UTF_8));

        assertThat(check(sums, "a", "abc")).isEmpty();
        assertThat(check(sums, "day/a", "abc")).isPresent();
    }

    @Test
    void listsAreKnownByTheirNames() {
        assertThat(List.of("a.cine.MD5", "a.sha256", "MD5SUMS", "sha256sums.txt", "md5sum.txt", "CHECKSUMS", "a.sha1"))
                .allMatch(SourceChecksums::isList);
        assertThat(List.of("a.cine", "._a.md5", "SHA256SUMS.gpg", "amd5", "md5.c"))
                .noneMatch(SourceChecksums::isList);
    }

    private SourceChecksums read(String path, byte[] list) throws IOException {
        SourceChecksums sums = new SourceChecksums();
        sums.add(path, DiskFile.of(Files.write(folder.resolve("list"), list)));
        return sums;
    }

    private Optional<String> check(SourceChecksums sums, String path, String content) throws IOException {
        return sums.contradiction(path, DiskFile.of(Files.writeString(folder.resolve("data"), content)), Job.INLINE);
    }
}
