package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Stored;
import dev.rawreel.testing.Tree;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the manifest claims of the files, held against their bytes and against the last release. */
class SuiteManifestTest {
    private static final Path RESOURCES = Path.of("src/test/resources");

    private static final double[] LUMA = {0.299, 0.587, 0.114};

    /** Some 32-bit fields of each format, at the specification's offsets. */
    private static final Map<String, String> OFFSETS = Map.of(
            "ser",
                    "LuID=14 ColorID=18 LittleEndian=22 ImageWidth=26 ImageHeight=30 PixelDepthPerPlane=34 FrameCount=38",
            "seq", "Version=28 ImageBitDepth=556 ImageFormat=568 AllocatedFrames=572 Origin=576 TrueImageSize=580",
            "cine", "FirstImageNo=16 ImageCount=20 biWidth=48 biCompression=60 biSizeImage=64 Serial=827 CFA=892",
            "esd", "DataTypeID=6 TagTypeID=10 TotalNumberElements=14 ValidNumberElements=18 OffsetArrayOffset=22");

    static List<Catalog> cameraFiles() throws IOException {
        return Catalog.fixtures().stream()
                .filter(file -> file.text("format").matches("ser|seq|cine|sbig|esd"))
                .toList();
    }

    static List<Catalog> lossyFiles() throws IOException {
        return Catalog.fixtures().stream()
                .filter(file -> file.text("samples").equals("lossy"))
                .toList();
    }

    @Test
    void releasedFilesKeepTheirNamesAndBytes() throws IOException {
        Map<String, String> sums = Tree.of(Catalog.FIXTURES);
        for (String line : Files.readAllLines(RESOURCES.resolve("suite-0.3.0.sha256"))) {
            assertThat(sums).containsEntry(line.substring(66), line.substring(0, 64));
        }
    }

    @ParameterizedTest
    @MethodSource("cameraFiles")
    void theHeaderIsWhatTheBytesSay(Catalog file) throws IOException {
        Map<?, ?> header = (Map<?, ?>) file.expected().get("header");
        ByteBuffer bytes = bytesOf(file.toString());
        if (file.text("format").equals("sbig")) {
            String text = new String(bytes.array(), 0, 2048, StandardCharsets.ISO_8859_1);
            assertThat(text).startsWith(header.get("Camera") + " ");
            for (String name : List.of("Width", "Height", "Date", "Time", "Sat_level")) {
                assertThat(text).contains("\r" + name + " = " + header.get(name) + "\n");
            }
            return;
        }
        for (String place : OFFSETS.get(file.text("format")).split(" ", -1)) {
            String[] parts = place.split("=", -1);
            assertThat(header.containsKey(parts[0]) ? header.get(parts[0]) : 0)
                    .as(parts[0])
                    .isEqualTo(bytes.getInt(Integer.parseInt(parts[1])));
        }
    }

    @ParameterizedTest
    @MethodSource("lossyFiles")
    void theMeansPassADecoderAndSeeAFlip(Catalog file) throws IOException {
        double[] samples = Stored.of(Files.readAllBytes(file.path()))
                .read()
                .frames()
                .get(0)
                .toDoubleArray();
        int channels = Integer.parseInt(file.text("channels"));
        int width = Integer.parseInt(file.text("width"));
        Map<String, IntUnaryOperator> groups = Map.of(
                "rowMeans", i -> i / channels / width,
                "columnMeans", i -> i / channels % width,
                "channelMeans", i -> i % channels);
        groups.forEach((key, groupOf) -> {
            List<?> expected = (List<?>) file.expected().get(key);
            List<Double> found = new ArrayList<>();
            for (int group = 0; group < expected.size(); group++) {
                int wanted = group;
                found.add(IntStream.range(0, samples.length)
                        .filter(i -> groupOf.applyAsInt(i) == wanted)
                        .mapToDouble(
                                i -> samples[i] * (channels == 1 || key.startsWith("channel") ? 1 : 3 * LUMA[i % 3]))
                        .average()
                        .orElseThrow());
            }
            assertThat(largestDifference(expected, found)).as(key).isCloseTo(0, within(5.0));
            Collections.reverse(found);
            if (expected.size() > 3) {
                assertThat(largestDifference(expected, found))
                        .as(key + " flipped")
                        .isGreaterThan(5);
            }
        });
    }

    @Test
    void oneFileHasEveryP10Code() throws IOException {
        ByteBuffer file = bytesOf("cine/p10-every-code.cine");
        Set<Integer> codes = new HashSet<>();
        for (int image = 0; image < 2; image++) {
            int start = file.getInt(file.getInt(32) + 8 * image) + 8;
            for (int bit = 0; bit < 128 * 32 * 10; bit += 10) {
                codes.add(Character.reverseBytes(file.getChar(start + bit / 8)) >> (6 - bit % 8) & 1023);
            }
        }
        assertThat(codes).hasSize(1024);
    }

    @Test
    void theSbigFilesHaveTheRowsThatTheirNamesPromise() throws IOException {
        assertThat(rowLengths("compressed-raw-rows")).containsOnly(40);
        assertThat(rowLengths("compressed-steps")).allMatch(length -> length > 46 && length < 90);
        assertThat(rowLengths("compressed-mixed-rows")).contains(6, 8, 10);
        assertThat(rowLengths("compressed-width-1")).containsOnly(2);
        assertThat(rowLengths("compressed-width-2")).containsOnly(3, 4);
    }

    private static List<Integer> rowLengths(String name) throws IOException {
        ByteBuffer file = bytesOf("sbig/" + name + ".sbig");
        List<Integer> lengths = new ArrayList<>();
        for (int at = 2048; at < file.limit(); at += 2 + file.getChar(at)) {
            lengths.add((int) file.getChar(at));
        }
        return lengths;
    }

    private static double largestDifference(List<?> expected, List<Double> found) {
        return IntStream.range(0, found.size())
                .mapToDouble(i -> Math.abs(((Number) expected.get(i)).doubleValue() - found.get(i)))
                .max()
                .orElseThrow();
    }

    private static ByteBuffer bytesOf(String name) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(Catalog.FIXTURES.resolve(name)))
                .order(ByteOrder.LITTLE_ENDIAN);
    }
}
