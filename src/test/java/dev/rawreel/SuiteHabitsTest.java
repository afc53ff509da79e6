package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.Buffers;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The habits of real files, found in the suite's bytes at the specifications' offsets, and the labels that claim them. */
class SuiteHabitsTest {

    private static ByteBuffer bytesOf(String name) throws IOException {
        return Buffers.wrap(Files.readAllBytes(Catalog.FIXTURES.resolve(name)));
    }

    /** What must be like a real file's for the label to be true. */
    private static String layoutOf(Path file) throws IOException {
        Map<String, Object> info = Run.info(file);
        ByteBuffer bytes = Buffers.wrap(Files.readAllBytes(file));
        String pixels = Stream.of("format", "encoding", "sampleType", "spectrum")
                .map(key -> String.valueOf(info.get(key)))
                .collect(Collectors.joining(" "));
        Object color = info.get("color");
        return pixels + " "
                + switch (String.valueOf(info.get("format"))) {
                    case "cine" -> List.of(info.get("bitDepth"), color, bytes.getChar(6) + 0, bytes.getInt(48) % 16);
                    case "seq" ->
                        List.of(
                                info.get("bitDepth"),
                                color,
                                bytes.getInt(28),
                                bytes.getInt(28) < 5 || bytes.getInt(580) % 8192 == 0);
                    case "esd" -> {
                        int dimensions = bytes.getChar(4) == 0x0210 ? 26 : 30;
                        // A map's first size, squared, is its total.
                        boolean squareScan = bytes.getInt(dimensions - 4) == 1
                                || bytes.getInt(dimensions) * bytes.getInt(dimensions) == bytes.getInt(14);
                        yield List.of(
                                bytes.getInt(10),
                                squareScan,
                                bytes.getInt(6) == 0x4120 || Objects.equals(info.get("width"), info.get("height")));
                    }
                    default -> List.of(info.get("bitDepth"), color);
                };
    }

    private static List<Catalog> labelledReal() throws IOException {
        return Catalog.fixtures().stream()
                .filter(file -> file.text("evidence").equals("real-file"))
                .toList();
    }

    @Test
    void eachFileLabelledRealHasTheLayoutOfARealOne() throws IOException {
        Set<String> real = new TreeSet<>();
        for (Catalog file : Catalog.corpus()) {
            real.add(layoutOf(file.path()));
        }
        Map<String, String> unmatched = new TreeMap<>();
        for (Catalog file : labelledReal()) {
            unmatched.put(file.toString(), layoutOf(file.path()));
        }
        unmatched.values().removeAll(real);
        assertThat(unmatched).isEmpty();
    }

    @Test
    void noFileLabelledRealHasWhatTheNotesCallUnconfirmed() throws IOException {
        assertThat(labelledReal()).hasSizeGreaterThan(30).allSatisfy(file -> {
            int width = Integer.parseInt(file.text("width"));
            assertThat(
                            switch (file.text("format")) {
                                case "cine" -> width % 16 == 0;
                                case "seq" -> file.text("bitDepth").matches("8|12");
                                case "esd" ->
                                    file.text("spectrum").equals("true")
                                            || file.text("height").equals(file.text("width"));
                                default -> true;
                            })
                    .as("%s", file)
                    .isTrue();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            levels-12-bit     | 10684 | 1002:8 1003:4 1007:8
            wrong-image-sizes | 10416 | 1002:8 1003:4 1007:8
            decimated         | 10412 | 1002:8 1003:4 1004:16 1007:8
            display-settings  | 10392 | 1002:8 1003:4 1007:8
            levels-p10        | 10384 | 1002:8 1003:4 1007:8
            late-last-frame   | 9344  | 1002:8 1003:4
            short-setup       | 5692  | 1002:8 1003:4 1004:16
            """)
    void aCamerasCineHasItsSetupAndBlocksWithoutGaps(String name, int setupLength, String blocks) throws IOException {
        ByteBuffer file = bytesOf("cine/" + name + ".cine");
        int count = file.getInt(20);
        assertThat((int) file.getChar(84 + 142)).isEqualTo(setupLength);
        List<String> found = new ArrayList<>();
        int at = 84 + setupLength;
        for (boolean more = true; more; at += file.getInt(at)) {
            found.add((int) file.getChar(at + 4) + ":" + (file.getInt(at) - 8) / count);
            more = file.getChar(at + 6) == 1;
        }
        assertThat(found).containsExactly(blocks.split(" ", -1));
        assertThat(file.getInt(32)).isEqualTo(at);
        assertThat(file.getLong(at)).isEqualTo(at + 8L * count);
        assertThat(file.limit()).isEqualTo(at + count * (16 + file.getInt(64))).isGreaterThan(84 + 10_684);
        assertThat(file.get(84 + setupLength + 8) & 3)
                .as("the flags of the first time")
                .isEqualTo(3);
        assertThat(file.getInt(file.getInt(at) + 4) != file.getInt(64)).isEqualTo(name.equals("wrong-image-sizes"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cine/levels-12-bit.cine     | 5816 | 40000000 e00f0000          | BlackLevel, WhiteLevel
            cine/levels-p10.cine        | 5816 | 40000000 f6030000          | BlackLevel, WhiteLevel
            cine/display-settings.cine  | 5816 | 04000000 fe000000          | BlackLevel, WhiteLevel
            cine/display-settings.cine  | 6952 | 01000000 fcffffff          | EnableCrop, CropRect
            cine/wrong-image-sizes.cine | 84   | ffff 0200 ffff             | FrameRate16, Shutter16, PostTrigger16
            cine/decimated.cine         | 10472| 00002041                   | fDecimation
            cine/decimated.cine         | 1680 | 00 6ff9ff                  | Description
            cine/decimated.cine         | 7068 | 00 6ff9ff                  | CineName
            cine/short-setup.cine       | 1640 | 03000000                   | Decimation
            seq/leftover-bytes.seq      | 66   | 6700 0000 0000 01d8        | Description
            seq/leftover-bytes.seq      | 604  | 10000000 01000000          | Flags, BayerPattern
            seq/leftover-bytes.seq      | 660  | 00200000 03000000 00000000 ffffffffffffffff | BytesAlignment, padding
            seq/no-alignment-field.seq  | 660  | 00000000                   | BytesAlignment
            seq/no-alignment-field.seq  | 580  | 00200000 0000000000002440  | TrueImageSize, FrameRate
            ser/no-utc-date.ser         | 170  | 0000000000000000           | DateTime_UTC
            sbig/processed.sbig         | 470  | 33 e1 32 0a0d              | the end of User_1
            esd/trailing-zeros.ser      | 4092 | 00000000                   | the end
            esd/one-of-ten-spectra.ser  | 10   | 42410000 0a000000 01000000 | TagTypeID and the counts
            """)
    void aHabitIsInTheBytes(String name, int offset, String hex, String fields) throws IOException {
        byte[] expected = HexFormat.of().parseHex(hex.replace(" ", ""));
        assertThat(Arrays.copyOfRange(bytesOf(name).array(), offset, offset + expected.length))
                .as(fields)
                .isEqualTo(expected);
        assertThat(bytesOf(name).limit()).isGreaterThanOrEqualTo(offset + expected.length);
    }

    @Test
    void someSamplesLieBeyondEachLevel() throws IOException {
        DoubleSummaryStatistics samples = Stored.of(
                        bytesOf("cine/levels-12-bit.cine").array())
                .read()
                .frames()
                .stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.toDoubleArray()))
                .summaryStatistics();
        assertThat(samples.getMin()).isLessThan(64);
        assertThat(samples.getMax()).isGreaterThan(4064);
    }
}
