package dev.rawreel.format.esd;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.ZeroStamps;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** An open ESD file. */
final class EsdReader implements FormatReader {

    private final ByteSource source;
    private final EsdHeader header;
    private final Dimensions dimensions;
    private final ElementTable elements;
    private final Optional<Emi> emi;
    private final boolean zeroIsTime;
    private final String unit;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    EsdReader(ByteSource source, Options options) throws IOException {
        this.source = source;
        header = EsdHeader.read(source);
        dimensions = Dimensions.read(source, header, options.get(ReadOptions.CHARSET));
        elements = new ElementTable(
                source, header, header.block().size() + dimensions.stored().limit(), options, findings);
        if (elements.count() == 0) {
            // Only elements carry a shape, so without one there is nothing to describe.
            throw source.error(findings.firstLoss()
                    .orElse("this series has no elements; TIA keeps a single spectrum in the .emi file alone"));
        }
        zeroIsTime = ZeroStamps.areTimes(tagInfo(frameCount() - 1, false).time().orElse(Instant.EPOCH));
        emi = Emi.beside(source, findings);
        unit = findUnit(options);
        Metadata described =
                emi.isPresent() ? emi.get().metadata(tagInfo(0, zeroIsTime).time()) : Metadata.EMPTY;
        metadata = described.with(MetadataKey.SERIES_AXES, dimensions.axes().isEmpty() ? null : dimensions.axes());
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return Encoding.UNCOMPRESSED;
    }

    @Override
    public Map<String, Object> header() throws IOException {
        Map<String, Object> fields = header.describe();
        fields.put("Dimensions", dimensions.describe());
        if (frameCount() > 0) {
            fields.putAll(EsdFields.describe(info(0).calibration().orElse(Element.NONE), shape(0).oneDimensional()));
        }
        emi.ifPresent(description -> fields.put("Emi", description.fields()));
        return fields;
    }

    @Override
    public Inventory inventory() {
        Inventory inventory = Inventory.ofFields(header.describe())
                .without(
                        "ByteOrder|Series(ID|Version)|(Data|Tag)TypeID|(Total|Valid)NumberElements|OffsetArrayOffset|NumberDimensions");
        emi.ifPresent(description -> description.otherFields().forEach(inventory::addFromSideFile));
        return inventory;
    }

    @Override
    public Duration coarseTimeStep() {
        return Duration.ofSeconds(1);
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public List<StoredFile> sideFiles() {
        return emi.isPresent() ? List.of(emi.get().file()) : List.of();
    }

    @Override
    public Optional<String> beyondInventory(StoredFile sideFile) {
        return emi.flatMap(Emi::beyondFields);
    }

    @Override
    public int frameCount() {
        return elements.count();
    }

    @Override
    public FrameShape shape() {
        return shape(0);
    }

    @Override
    public FrameShape shape(int frame) {
        return elements.shape(frame);
    }

    @Override
    public boolean isUniform() {
        return elements.isUniform();
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public FrameInfo info(int frame) throws IOException {

        return tagInfo(frame, zeroIsTime)
                .withCalibration(Element.calibration(source, elements.dataOffset(frame), header.holdsSpectra(), unit));
    }

    @Override
    public PixelCodec codec(int frame) {
        return Element.codec(shape(frame));
    }

    @Override
    public OptionalInt place(int frame) {
        return OptionalInt.of(elements.place(frame));
    }

    @Override
    public long storedOffset(int frame) {
        return elements.dataOffset(frame) + Element.headerBytes(header.holdsSpectra());
    }

    EsdHeader nativeHeader() {
        return header;
    }

    String unit() {
        return unit;
    }

    /** Empty without an {@code .emi} file. */
    Optional<String> describedUnit() {
        return emi.map(Emi::unit);
    }

    String domain() {
        return emi.map(Emi::domain).orElse("");
    }

    Dimensions dimensions() {
        return dimensions;
    }

    boolean isBackToBack() {
        return elements.isBackToBack();
    }

    TagType tagType() {
        return TagType.ofId(header.get(EsdHeader.TAG_TYPE));
    }

    Optional<ByteBuffer> storedTag(int frame) throws InputException {
        long offset = elements.tagOffset(frame);
        return offset == 0
                ? Optional.empty()
                : Optional.of(source.peek(offset, tagType().bytes(), "a tag"));
    }

    private FrameInfo tagInfo(int frame, boolean zeroCounts) throws InputException {
        Optional<ByteBuffer> tag = storedTag(frame);
        return tag.isPresent() ? tagType().parse(tag.get(), zeroCounts) : FrameInfo.EMPTY;
    }

    private String findUnit(Options options) throws InputException {
        Optional<String> known =
                options.get(ReadOptions.UNIT).or(() -> emi.map(Emi::unit).filter(named -> !named.isEmpty()));
        Calibration first = Element.calibration(source, elements.dataOffset(0), header.holdsSpectra(), "");
        if (options.has(ReadOptions.UNIT) || first == null) {
            return known.orElse("");
        }
        String likely = Element.likelyUnit(first, header.holdsSpectra());
        if (known.isPresent()) {
            if (likely.isEmpty() || likely.equals(known.get()) || header.holdsSpectra()) {
                return known.get();
            }
            // No microscope has such a pixel, so TIA's file is another series'. Ours may describe any picture.
            boolean made = emi.orElseThrow().objects().isMade();
            findings.doubt(
                    Guess.Topic.UNIT,
                    made ? known.get() : likely,
                    "its .emi file gives " + known.get() + ", but a pixel of "
                            + Decimals.format(first.x().delta()) + " makes sense only in " + likely,
                    made ? likely : known.get());
            return made ? known.get() : likely;
        }
        findings.guess(
                Guess.Topic.UNIT,
                likely.isEmpty() ? "none" : likely,
                "no .emi file names it, and "
                        + (header.holdsSpectra()
                                ? "TIA's spectra are in eV"
                                : "a pixel of " + Decimals.format(first.x().delta()) + " makes sense "
                                        + (likely.isEmpty() ? "neither in m nor in 1/m" : "only in " + likely)));
        return likely;
    }
}
