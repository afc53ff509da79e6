package dev.rawreel.format.esd;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Redating;
import dev.rawreel.format.SideFile;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Works out the {@code .emi} file of a series that is being written, and whether it can have one. */
final class EmiWriter {
    private static final byte[] NONE = {};

    private final WriteRequest request;
    private final FrameSource frames;
    private final @Nullable EsdReader original;
    private final String unit;
    private final boolean spectra;
    private final boolean scan;

    /** @param scan whether the first dimension has a unit and several steps */
    EmiWriter(WriteRequest request, String unit, boolean spectra, boolean scan) {
        this.request = request;
        this.unit = unit;
        this.spectra = spectra;
        this.scan = scan;
        frames = request.frames();
        original = request.original(EsdReader.class).orElse(null);
    }

    /** Empty if the name pairs with no {@code .emi}, or with one that is another series' and true enough of this one. */
    Optional<SideFile> beside(StoredFile series) throws IOException {
        String name = Compression.plainName(series.fileName());
        if (!Emi.isPaired(name)) {
            return unpaired(series);
        }
        String suffix = Emi.suffixOf(name);
        StoredFile file = Emi.namesFor(name).stream()
                .map(series::sibling)
                .filter(StoredFile::exists)
                .findFirst()
                .orElse(series.sibling(Emi.namesFor(name).get(0)));
        List<String> siblings = Emi.seriesNames(file.fileName()).stream()
                .filter(other -> !other.equalsIgnoreCase(name)
                        && Decompressed.orCompressed(series, other).exists())
                .toList();
        byte[] own = inputsFile(name, siblings);
        boolean copy = own.length > 0 && isUnedited();
        byte[] wanted = copy ? own : made(name, EmiObjects.orNone(own));
        byte[] there = read(Optional.of(file).filter(StoredFile::exists));
        EmiObjects found = EmiObjects.orNone(there);
        EmiObjects planned = EmiObjects.orNone(wanted);
        boolean present = Arrays.equals(there, wanted);
        if (!present && file.exists() && (!siblings.isEmpty() || Arrays.equals(there, own))) {
            boolean rightUnit = suits(found.firstXml());
            if (rightUnit && found.describesAlike(planned, suffix)) {
                return Optional.of(sideFile(file, there, true, false, suffix));
            }
            if (rightUnit && found.find(suffix).isEmpty()) {
                return none(file.name() + " belongs to another series");
            }
            // HyperSpy takes the unit of every series from the first description, so that counts for the others too.
            if (!siblings.isEmpty()
                    && (!rightUnit
                            || siblings.stream()
                                    .anyMatch(other ->
                                            found.find(Emi.suffixOf(other)).isPresent()))) {
                throw new RefusedException(
                        Reason.OUTPUT_PROTECTED,
                        file.name(),
                        "belongs to " + siblings.get(0) + ", and would be false of " + series.fileName()
                                + "; choose a name that starts otherwise");
            }
        }
        return Optional.of(sideFile(file, wanted, present, copy, suffix));
    }

    private Optional<SideFile> unpaired(StoredFile series) throws IOException {
        if (!isUnedited() && Emi.isNeededBy(frames)) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    series.name(),
                    "would be read in metres, since only an .emi file can say 1/m and none pairs"
                            + " with this name; end the name in _1.ser");
        }
        if (!isUnedited() && !spectra && unit.equals("1/m")) {
            request.findings()
                    .warn(
                            Warning.Kind.ADVICE,
                            "HyperSpy will take its 1/m for metres, as it does the input's; a name that ends in _1.ser gets an .emi file that says otherwise");
        }
        return none("only a name that ends in _1.ser to _9.ser pairs with one");
    }

    private boolean isUnedited() throws IOException {
        return original != null
                && request.changesNothingOf(original)
                && request.fields().names().isEmpty()
                && original.describedUnit().orElse(unit).equals(unit);
    }

    /** It speaks of the input's other series too, so it is of no use beside strangers that have their numbers. */
    private byte[] inputsFile(String name, List<String> siblings) throws IOException {
        if (original == null) {
            return NONE;
        }
        String was = original.source().file().map(StoredFile::fileName).orElse("");
        return was.equals(name) || (siblings.isEmpty() && Emi.suffixOf(was).equals(Emi.suffixOf(name)))
                ? read(original.source().siblings(Emi::namesFor).stream().findFirst())
                : NONE;
    }

    private Optional<SideFile> none(String cause) {
        if (request.items().stream().anyMatch(item -> item.name().equals(Emi.XML))) {
            request.findings().warn(Warning.Kind.ADVICE, "the output gets no .emi file: " + cause);
        }
        return Optional.empty();
    }

    /** What a file keeps is found by reading it back. */
    private SideFile sideFile(StoredFile file, byte[] bytes, boolean present, boolean copy, String suffix)
            throws IOException {
        Optional<Emi> emi = copy ? Optional.empty() : Emi.read(file, new MemorySource(file.name(), bytes), suffix);
        Map<String, Object> fields = emi.map(Emi::otherFields).orElse(Map.of());
        Set<String> kept = new HashSet<>();
        for (Item item : Redating.of(frames, 0).apply(request.items())) {
            // The XML's items are judged one by one, and a date may have been put right.
            boolean restated = item.name().equals(Emi.XML) || item.name().equals(Emi.DATE);
            if (copy
                    || Optional.ofNullable(fields.get(item.name()))
                            .filter(value -> restated || item.text().equals(Optional.of(value)))
                            .isPresent()) {
                kept.add(item.name());
            }
        }
        return new SideFile(
                file.fileName(),
                ByteBuffer.wrap(bytes).asReadOnlyBuffer(),
                present,
                copy,
                emi.isPresent() ? emi.get().metadata(firstTime()) : Metadata.EMPTY,
                kept);
    }

    /** Has only texts: those of this series, and of the input's others as long as the edits leave such texts true. */
    private byte[] made(String name, EmiObjects input) throws IOException {
        String suffix = Emi.suffixOf(name);
        Map<String, Map<Integer, String>> objects = new TreeMap<>();
        Map<Integer, String> texts = texts(name);
        if (input.describesAlike(EmiObjects.orNone(EmiObjects.write(List.of(texts))), suffix)) {
            for (Map<Integer, String> other : input.series()) {
                Map<Integer, String> kept = new HashMap<>(other);
                kept.computeIfPresent(EmiObjects.XML, (key, xml) -> withTrueRange(xml));
                objects.putIfAbsent(Emi.suffixOf(other.getOrDefault(EmiObjects.SERIES_PATH, "")), kept);
            }
        }
        objects.putIfAbsent(suffix, texts);
        byte[] all = EmiObjects.write(objects.values());
        return suits(EmiObjects.orNone(all).firstXml()) ? all : EmiObjects.write(List.of(texts));
    }

    private Map<Integer, String> texts(String name) throws IOException {
        Metadata wanted = frames.metadata();
        Map<String, String> items = new HashMap<>();
        Redating.of(frames, 0)
                .apply(request.items())
                .forEach(item -> items.put(item.name(), item.text().orElse("")));
        String xml = ObjectInfo.completed(items.getOrDefault(Emi.XML, ""));
        xml = ObjectInfo.withData(xml, "User", wanted.get(MetadataKey.OBSERVER).orElse(""));
        xml = ObjectInfo.withData(
                xml, "Microscope", wanted.get(MetadataKey.TELESCOPE).orElse(""));
        String camera = wanted.get(MetadataKey.INSTRUMENT).orElse("");
        xml = ObjectInfo.with(xml, "AcquireInfo", "CameraNamePath", camera);
        xml = ObjectInfo.with(
                xml, "ObjectInfo", Emi.DATE, items.containsKey(Emi.XML) ? items.getOrDefault(Emi.DATE, "") : "");
        Metadata stated = Emi.metadata(ObjectInfo.items(xml), firstTime());
        // Without a camera the dwell time is a pixel's, and no exposure.
        if (!camera.isEmpty() && !stated.get(MetadataKey.EXPOSURE).equals(wanted.get(MetadataKey.EXPOSURE))) {
            String seconds = wanted.get(MetadataKey.EXPOSURE)
                    .map(time -> Decimals.format(Decimals.seconds(time)))
                    .orElse("");
            xml = ObjectInfo.with(xml, "AcquireInfo", "DwellTimePath", seconds);
        }
        Optional<String> date = firstTime()
                .flatMap(time -> wanted.get(MetadataKey.ZONE_OFFSET).map(time::atOffset))
                .map(Emi.DATE_FORM::format);
        if (date.isPresent() && !stated.get(MetadataKey.ZONE_OFFSET).equals(wanted.get(MetadataKey.ZONE_OFFSET))) {
            xml = ObjectInfo.with(xml, "ObjectInfo", Emi.DATE, date.get());
        }
        // HyperSpy warns where there is no mode.
        if (!suits(xml) || (!spectra && unit.equals("m") && !items.containsKey(Emi.XML))) {
            xml = ObjectInfo.withData(xml, "Mode", unit.equals("m") ? "Image" : "Diffraction");
        }
        String domain = original == null ? items.getOrDefault("Domain", "") : original.domain();
        return Map.of(
                EmiObjects.TITLE,
                wanted.get(MetadataKey.DESCRIPTION).orElse(""),
                EmiObjects.DOMAIN,
                Emi.unitOf(domain).equals(unit) ? domain : Emi.DOMAINS.getOrDefault(unit, ""),
                EmiObjects.SERIES_PATH,
                name,
                EmiObjects.XML,
                withTrueRange(xml));
    }

    private String withTrueRange(String xml) {
        boolean whole = frames.derivation(0).keepsPlaces()
                && frames.origin(0)
                        .filter(origin -> origin.reader().shape(origin.frame()).sampleCount()
                                != frames.shape().sampleCount())
                        .isEmpty();
        return whole ? xml : ObjectInfo.withoutRange(xml);
    }

    /** Whether HyperSpy finds a picture's unit in this XML. It goes by the microscope's mode, not by the domain. */
    private boolean suits(String xml) {
        Map<String, String> items = ObjectInfo.items(xml);
        String mode = items.getOrDefault("Mode", "");
        boolean reciprocal =
                mode.contains("STEM") ? scan || items.containsKey("CameraNamePath") : mode.contains("Diffraction");
        return spectra || !unit.endsWith("m") || reciprocal == unit.equals("1/m");
    }

    private Optional<Instant> firstTime() throws IOException {
        return frames.info(0).time().flatMap(EsdFormat.CAPABILITIES::storable);
    }

    private static byte[] read(Optional<StoredFile> file) throws IOException {
        if (file.isEmpty()) {
            return NONE;
        }
        try (ByteSource source = file.get().open()) {
            return source.readBytes(
                    0, Limits.check(source, "its length", source.length(), Limits.STORED_FRAME_BYTES), "the file");
        } catch (InputException unreadable) {
            return NONE;
        }
    }
}
