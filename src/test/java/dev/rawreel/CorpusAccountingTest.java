package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.format.registry.Formats;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every real file goes to every format, and nothing that {@code info} shows of it may vanish unnamed. */
class CorpusAccountingTest {
    /** Fields that lay a file out, or that say again what the frames and the metadata do. Those are checked by themselves. */
    private static final Map<String, String> STRUCTURE = Map.of(
            "ser",
                    "FileID|LuID|ColorID|LittleEndian|Image(Width|Height)|PixelDepthPerPlane|FrameCount|Observer|Instrument|Telescope|DateTime.*",
            "seq",
                    "MagicNumber|Name|Version|.*Size|Image.*|AllocatedFrames|Flags|.*Format|JPEGQualityInfo|H264.*|BayerPattern|IndexOffset|BytesAlignment|FrameRate|Description|ReferenceTime.*",
            "cine",
                    "Type|Headersize|Compression|Version|ImageCount|Off.*|bi[A-Z].*|Mark|Length|Im(Width|Height)|RealBPP|CFA|bEnableColor|TaggedBlockSizes"
                            + "|FirstImageNo|UndecFirst|fDecimation|d?FrameRate(16)?|Shutter(16|Ns)?|Description(Old)?|CameraModel|LensDescription|RecordingTimeZone",
            "sbig",
                    ".*_version|Height|Width|.*_in_words|Units|Camera|Date|Time|Exposure|Each_exposure|Note|Temperature|Observer|._pixel_size|E_gain|User_[234]|Filter",
            "esd",
                    "ByteOrder|Series.*|.*TypeID|.*Number.*|OffsetArrayOffset|Dimensions|Calibration.*|Title|Domain|User|Microscope|CameraNamePath");

    /** How FITS spells SBIG's parameters. */
    private static final Map<String, String> KEYWORDS = Map.ofEntries(
            Map.entry("Focal_length", "FOCALLEN"),
            Map.entry("Aperture", "APTAREA"),
            Map.entry("Response_factor", "RESPONSE"),
            Map.entry("Background", "CBLACK"),
            Map.entry("Range", "CWHITE"),
            Map.entry("Exposure_state", "EXPSTATE"),
            Map.entry("Number_exposures", "SNAPSHOT"),
            Map.entry("History", "HISTORY"),
            Map.entry("Pedestal", "PEDESTAL"),
            Map.entry("User_1", "SWCREATE"),
            Map.entry("Readout_mode", "RESMODE"),
            Map.entry("Track_time", "TRAKTIME"),
            Map.entry("Sat_level", "DATAMAX"));

    @TempDir
    Path folder;

    static List<Catalog> files() throws IOException {
        return Catalog.corpus();
    }

    @BeforeAll
    static void needsTheCorpus() {
        Catalog.corpusFolder();
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyItemIsKeptOrNamed(Catalog file) throws IOException {
        Map<String, Object> before = Run.info(file.path());
        String format = before.get("format").toString();
        Path plain = folder.resolve("plain");
        Run.ok("generate --size 8x2 --frames 1 --to", format, plain);
        Map<String, Object> fields = flat(before.get("header"));
        // A field is unused if it is empty, or is as in a file that no camera made.
        fields.entrySet().removeAll(flat(Run.info(plain).get("header")).entrySet());
        fields.entrySet()
                .removeIf(field -> field.getKey().matches(STRUCTURE.get(format))
                        || field.getValue().toString().matches("[\\[\\]0., ]*"));
        for (String target : Formats.names()) {
            Path out = folder.resolve(target.equals("esd") ? "series_1.ser" : "out." + target);
            boolean oneChannel = before.get("channels").equals(3) && target.matches("sbig|esd");
            Run run = Run.ok(
                    "convert --list-losses --frames 0:1 --crop 0,0,1,1 --rescale --encoding "
                            + Formats.named(target).encodings().get(0).name() + " --to " + target
                            + (oneChannel ? " --channel green" : ""),
                    file.path(),
                    out);
            List<String> named = List.of(
                    run.err().replaceFirst("(?s).*cannot hold: |.*", "").strip().split(", "));
            Map<String, Object> after = Run.info(out);
            Map<String, Object> header = flat(after.get("header"));
            String bytes = Files.readString(out, StandardCharsets.ISO_8859_1).replace("\\ ", " ");
            assertThat(fields.keySet())
                    .as("as %s", target)
                    .allMatch(name -> named.contains(name)
                            || (target.equals(format) && header.containsKey(name))
                            || (target.equals("fits") && header.containsKey(KEYWORDS.getOrDefault(name, "")))
                            || bytes.contains("source." + name + "="));
            Map<String, Object> metadata = flat(before.get("metadata"));
            metadata.keySet().removeAll(flat(after.get("metadata")).keySet());
            metadata.remove("zoneOffset", "Z");
            // The first frame's time stands for the start, as finely as the target holds times.
            metadata.entrySet()
                    .removeIf(item -> item.getKey().equals("startTime")
                            && item.getValue()
                                    .toString()
                                    .startsWith(String.valueOf(after.get("firstTime"))
                                            .replace("Z", "")));
            metadata.entrySet()
                    .removeIf(item -> item.getKey().equals("seriesAxes")
                            && item.getValue().toString().matches("[^}]*offset=0, delta=1, element=0, unit=}]"));
            metadata.keySet()
                    .removeIf(key ->
                            key.equals("frameRate") && run.err().contains("frames a second, but its times show"));
            boolean sideNamed = run.err().contains(" adds");
            assertThat(metadata.keySet())
                    .as("metadata as %s", target)
                    .allMatch(key -> sideNamed || named.stream().anyMatch(name -> name.endsWith(key)));
        }
    }

    private static Map<String, Object> flat(Object fields) {
        Map<String, Object> flat = new LinkedHashMap<>();
        ((Map<?, ?>) fields).forEach((name, value) -> {
            if (name.equals("Emi")) {
                flat.putAll(flat(value));
            } else {
                flat.put(name.toString(), value);
            }
        });
        return flat;
    }
}
