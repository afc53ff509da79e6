package dev.rawreel.format.esd;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;

/**
 * What the {@code .emi} file beside a series says about it.
 *
 * @param fields the detector's title, the domain, and the items of the XML by their names
 */
record Emi(StoredFile file, EmiObjects objects, String xml, Map<String, String> fields) {
    /** The item that holds the XML as it is. */
    static final String XML = "EmiXml";

    static final String DATE = "AcquireDate";
    static final DateTimeFormatter DATE_FORM = DateTimeFormatter.ofPattern("EEE MMM dd HH:mm:ss uuuu", Locale.US);

    /** The domain that states each unit. TIA names the spectrometer for eV, which we cannot know. */
    static final Map<String, String> DOMAINS = Map.of("m", "Real Space", "1/m", "Reciprocal Space", "eV", "Energy");

    private static final Pattern SERIES_NAME = Pattern.compile("(?is)(.*)(_\\d+\\.ser)");
    private static final int MOST_SERIES = 99;
    private static final int ZONE_STEP_SECONDS = 15 * 60;

    /** The date is taken at most minutes from the first tag; any farther from a zone, and it proves none. */
    private static final int ZONE_TOLERANCE_SECONDS = 5 * 60;

    static List<String> namesFor(String fileName) {
        Matcher name = SERIES_NAME.matcher(fileName);
        return name.matches() ? List.of(name.group(1) + ".emi", name.group(1) + ".EMI") : List.of();
    }

    /** Whether TIA and HyperSpy both look for an {@code .emi} file of a series with this name. */
    static boolean isPaired(String fileName) {
        return fileName.matches("(?s).+_[1-9]\\.ser");
    }

    /** Files get renamed, so only the end of a path, such as {@code _2.ser}, tells a file's series apart. */
    static String suffixOf(String path) {
        return path.substring(Math.max(0, path.lastIndexOf('_'))).toLowerCase(Locale.ROOT);
    }

    /** Whether other readers would take frames for metres without an {@code .emi}, unless they do so with the input too. */
    static boolean isNeededBy(FrameSource frames) throws IOException {
        return !frames.shape().oneDimensional()
                && Element.unitOf(frames.info(0)).equals("1/m")
                && frames.origin(0)
                        .filter(origin -> origin.reader() instanceof EsdReader input
                                && input.describedUnit().isEmpty()
                                && input.unit().equals("1/m"))
                        .isEmpty();
    }

    /** A missing, broken or silent file costs only its metadata. */
    static Optional<Emi> beside(ByteSource series, Findings findings) {
        List<StoredFile> files = series.siblings(Emi::namesFor);
        if (files.isEmpty()) {
            return Optional.empty();
        }
        String name = series.file().orElseThrow().fileName();
        try (ByteSource source = files.get(0).open()) {
            return read(files.get(0), source, suffixOf(name));
        } catch (IOException e) {
            findings.warn(Warning.Kind.NOTICE, "its description is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    static Optional<Emi> read(StoredFile file, ByteSource source, String suffix) throws InputException {
        EmiObjects objects = EmiObjects.read(source, suffix);
        Map<Integer, String> texts = objects.find(suffix).orElse(null);
        if (texts == null) {
            return Optional.empty();
        }
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("Title", texts.getOrDefault(EmiObjects.TITLE, ""));
        fields.put("Domain", texts.getOrDefault(EmiObjects.DOMAIN, ""));
        String xml = texts.getOrDefault(EmiObjects.XML, "");
        if (!xml.isEmpty()) {
            ObjectInfo.parse(source, xml).forEach(fields::putIfAbsent);
        }
        return Optional.of(new Emi(file, objects, xml, fields));
    }

    String domain() {
        return fields.getOrDefault("Domain", "");
    }

    /** The unit of the elements' calibration, which the series itself does not give. */
    String unit() {
        return unitOf(domain());
    }

    static String unitOf(String domain) {
        return switch (domain) {
            case "Real Space" -> "m";
            case "Reciprocal Space" -> "1/m";
            case "EDX", "PEELS", "Energy" -> "eV";
            default -> "";
        };
    }

    /** The fields that neither {@link #unit} nor {@link #metadata} gives. */
    Map<String, Object> otherFields() {
        Map<String, Object> others = new LinkedHashMap<>(fields);
        others.keySet()
                .removeAll(List.of("Title", "User", "CameraNamePath", "Microscope", unit().isEmpty() ? "" : "Domain"));
        others.put(XML, xml);
        others.values().removeIf(""::equals);
        return others;
    }

    /** Apart from TIA's window layout, and its copies of elements of the series. */
    Optional<String> beyondFields() {
        return objects.hasOwnData()
                ? Optional.of("the data that only " + file.fileName() + " holds")
                : Optional.empty();
    }

    /** The names that a description's series may have. */
    static List<String> seriesNames(String fileName) {
        String stem = FilenameUtils.removeExtension(fileName);
        return IntStream.rangeClosed(1, MOST_SERIES)
                .mapToObj(number -> stem + "_" + number + ".ser")
                .toList();
    }

    Metadata metadata(Optional<Instant> firstTime) {
        return metadata(fields, firstTime);
    }

    static Metadata metadata(Map<String, String> fields, Optional<Instant> firstTime) {
        String camera = fields.getOrDefault("CameraNamePath", "");
        // Without a camera, the dwell time is that of one pixel in a scan.
        Optional<Duration> exposure = camera.isEmpty()
                ? Optional.empty()
                : Decimals.parse(fields.getOrDefault("DwellTimePath", "")).flatMap(Decimals::duration);
        return Metadata.EMPTY
                .with(MetadataKey.OBSERVER, fields.getOrDefault("User", ""))
                .with(MetadataKey.INSTRUMENT, camera)
                .with(MetadataKey.TELESCOPE, fields.getOrDefault("Microscope", ""))
                .with(MetadataKey.DESCRIPTION, fields.getOrDefault("Title", ""))
                .with(MetadataKey.EXPOSURE, exposure.orElse(null))
                .with(
                        MetadataKey.ZONE_OFFSET,
                        firstTime
                                .flatMap(time -> zoneOffset(fields.getOrDefault(DATE, ""), time))
                                .orElse(null));
    }

    private static Optional<ZoneOffset> zoneOffset(String date, Instant firstTime) {
        try {
            LocalDateTime local = LocalDateTime.parse(date.replaceFirst(" +(\\d) ", " 0$1 "), DATE_FORM);
            long difference = local.toEpochSecond(ZoneOffset.UTC) - firstTime.getEpochSecond();
            long offset = Math.round((double) difference / ZONE_STEP_SECONDS) * ZONE_STEP_SECONDS;
            boolean close = Math.abs(difference - offset) <= ZONE_TOLERANCE_SECONDS
                    && Math.abs(offset) <= ZoneOffset.MAX.getTotalSeconds();
            return close ? Optional.of(ZoneOffset.ofTotalSeconds((int) offset)) : Optional.empty();
        } catch (DateTimeException absent) {
            return Optional.empty();
        }
    }
}
