package dev.rawreel.format.esd;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Scale;
import dev.rawreel.format.Scans;
import dev.rawreel.format.SideFile;
import dev.rawreel.format.Units;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.Limits;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays out an ESD file as TIA does: header, dimensions, both tables, then each element with its tag. */
final class EsdWriter implements FormatWriter {

    /** ncempy reads narrow offsets as signed numbers. */
    private static final long WIDE_FROM = 1L << 31;

    private static final long NARROW_LIMIT = 0xFFFF_FFFFL;

    private final WriteRequest request;
    private final FrameSource frames;
    private final @Nullable EsdReader original;
    private final boolean spectra;

    /** A file has one unit for all its elements. */
    private final String unit;

    private final TagType tagType;
    private final Dimensions dimensions;
    private final int total;
    private final EsdHeader header;

    EsdWriter(WriteRequest request) throws IOException {
        this.request = request;
        frames = request.frames();
        original = request.original(EsdReader.class).orElse(null);
        spectra = IntStream.range(0, frames.frameCount())
                .allMatch(frame -> frames.shape(frame).oneDimensional());
        String first = "";
        for (int frame = 0; frame < frames.frameCount() && first.isEmpty(); frame++) {
            first = Element.unitOf(frames.info(frame));
        }
        unit = Emi.DOMAINS.containsKey(first) ? first : "";
        Dimensions planned;
        boolean positions = inspectFrames();
        if (original != null
                && request.hasAllFramesOf(original)
                && !request.changes(MetadataKey.SERIES_AXES, original)) {
            planned = original.dimensions();
            total = Limits.frameCount(original.source(), original.nativeHeader().get(EsdHeader.TOTAL));
            tagType = positions ? TagType.TIME_AND_POSITION : original.tagType();
        } else {
            planned = newDimensions();
            total = planned.product().orElseThrow();
            // HyperSpy swaps the axes of a map that has no position tags. TIA too leaves zeros where it has no
            // position.
            boolean map = planned.axes().stream()
                            .filter(axis -> axis.description().equals(Scans.POSITION))
                            .count()
                    > 1;
            tagType = positions || map ? TagType.TIME_AND_POSITION : TagType.TIME;
        }
        EsdFields.check(request.fields(), planned, spectra);
        dimensions = EsdFields.apply(request.fields(), planned);
        if (positions && request.fields().names().stream().anyMatch(name -> name.contains("].Calibration"))) {
            request.findings()
                    .warn(
                            Warning.Kind.NOTICE,
                            "the frames' positions do not follow a dimension's fields",
                            "scan-step SIZE");
        }
        header = layOut();
    }

    @Override
    public PixelCodec codec(int frame) {
        return Element.codec(frames.shape(frame));
    }

    @Override
    public boolean carries(Item item) {
        return original != null && !item.inSideFile();
    }

    @Override
    public Optional<SideFile> sideFile(Optional<StoredFile> recording) throws IOException {
        boolean scan = dimensions.axes().stream()
                .limit(1)
                .anyMatch(axis -> axis.size() > 1 && !axis.axis().unit().isEmpty());
        Optional<SideFile> emi = recording.isEmpty()
                ? Optional.empty()
                : new EmiWriter(request, unit, spectra, scan).beside(recording.get());
        // Without one, readers go by the size.
        if (emi.isEmpty()
                && !unit.isEmpty()
                && !unit.equals(Element.likelyUnit(storable(frames.info(0)).orElse(Element.NONE), spectra))) {
            request.findings().drop("the calibration's unit");
        }
        return emi;
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(header.block().toBytes());
        out.write(dimensions.stored());
        writeOffsets(out, header.get(header.tableOffset()), false);
        writeOffsets(out, header.tagTableOffset(), true);
    }

    @Override
    public int framingBytes(int frame) {
        return Element.headerBytes(spectra) + tagType.bytes();
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        FrameInfo info = frames.info(frame);
        Element.put(
                out,
                frames.shape(frame),
                spectra,
                EsdFields.apply(request.fields(), storable(info).orElse(Element.NONE)));
        pixels.put(frame, out);
        int index = original != null && original.tagType() == tagType && !request.shiftsTimes()
                ? request.indexIn(original, frame)
                : -1;
        Optional<ByteBuffer> stored = original != null && index >= 0 ? original.storedTag(index) : Optional.empty();
        if (stored.isPresent() && tagType.parse(stored.get(), true).position().equals(info.position())) {
            out.put(stored.get());
        } else {
            tagType.put(out, info);
        }
    }

    /** Empty for a calibration in another unit than the file's, whose numbers every reader would take for that one. */
    private Optional<Calibration> storable(FrameInfo info) {
        return info.calibration()
                .map(scale -> new Calibration(Units.toBase(scale.x()), Units.toBase(scale.y())))
                .filter(scale -> Stream.of(scale.x(), scale.y())
                        .allMatch(axis -> axis.unit().isEmpty() || axis.unit().equals(unit)));
    }

    private Dimensions newDimensions() {
        Optional<Dimensions> given =
                frames.metadata().get(MetadataKey.SERIES_AXES).map(Dimensions::of);
        if (given.isPresent() && given.get().product().orElse(0) >= frames.frameCount()) {
            return given.get();
        }
        given.ifPresent(unfit -> request.findings().drop(MetadataKey.SERIES_AXES.toString()));
        return Dimensions.counting(frames.frameCount());
    }

    /** Reports what the elements cannot say, and returns whether any frame has a position. */
    private boolean inspectFrames() throws IOException {
        boolean positions = false;
        if (spectra && unit.endsWith("m") && !(original != null && request.changesNothingOf(original))) {
            request.findings()
                    .warn(
                            Warning.Kind.ADVICE,
                            "HyperSpy takes the axis of every ESD spectrum for eV, though this one is in " + unit
                                    + "; TIFF and FITS keep the unit");
        }
        if (!Scale.isShared(frames) && !(original != null && request.changesNothingOf(original))) {
            request.findings()
                    .warn(
                            Warning.Kind.ADVICE,
                            "the frames differ in scale; each element has its own, but HyperSpy takes the first one's for all");
        }
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            FrameInfo info = frames.info(frame);
            positions |= info.position().isPresent();
            if (info.calibration().isPresent() && storable(info).isEmpty()) {
                request.findings().drop("a calibration in " + Element.unitOf(info));
            }
            if (!spectra && frames.shape(frame).oneDimensional()) {
                request.findings().drop("which frames are spectra");
            }
        }
        return positions;
    }

    private EsdHeader layOut() throws RefusedException {
        EsdHeader narrow = headerFor(EsdHeader.NARROW);
        long narrowLength = narrow.tablesEnd() + elementBytes();
        boolean wasWide = original != null && original.nativeHeader().get(EsdHeader.VERSION) == EsdHeader.WIDE;
        boolean sameSize = original != null && original.source().length() == narrowLength;
        boolean tooLarge = sameSize ? narrowLength > NARROW_LIMIT : narrowLength >= WIDE_FROM;
        int version = request.setting(EsdFormat.VERSION)
                .map(Integer::decode)
                .orElse(wasWide || tooLarge ? EsdHeader.WIDE : EsdHeader.NARROW);
        if (version == EsdHeader.NARROW && narrowLength > NARROW_LIMIT) {
            throw new RefusedException(
                    Reason.TOO_LARGE,
                    frames.name(),
                    "would pass the 4 GiB that ESD version 0x0210 allows",
                    "esd-version 0x0220");
        }
        return headerFor(version);
    }

    private EsdHeader headerFor(int version) {
        EsdHeader draft = EsdHeader.blank(version);
        draft.block()
                .set(EsdHeader.DATA_TYPE, spectra ? EsdHeader.SPECTRA : EsdHeader.PICTURES)
                .set(EsdHeader.TAG_TYPE, tagType.id())
                .set(EsdHeader.TOTAL, total)
                .set(EsdHeader.VALID, frames.frameCount())
                .set(
                        draft.tableOffset(),
                        draft.block().size() + dimensions.stored().limit())
                .set(draft.dimensionCount(), dimensions.axes().size());
        return draft;
    }

    private long elementBytes() {
        return IntStream.range(0, frames.frameCount())
                .mapToLong(this::recordBytes)
                .sum();
    }

    private long recordBytes(int frame) {
        return framingBytes(frame) + (long) frames.shape(frame).byteCount();
    }

    private void writeOffsets(ByteSink out, long tableOffset, boolean tags) throws IOException {
        int size = header.offsetBytes();
        int valid = frames.frameCount();
        AtomicLong next = new AtomicLong(header.tablesEnd());
        out.writeTable(valid, size, (frame, row) -> {
            long start = next.getAndAdd(recordBytes(frame));
            Buffers.putOffset(row, tags ? next.get() - tagType.bytes() : start, size);
        });
        if (original != null
                && original.isBackToBack()
                && original.source().length() == next.get()
                && Arrays.equals(
                        original.nativeHeader().block().toBytes(),
                        header.block().toBytes())) {
            out.copy(original.source(), tableOffset + (long) valid * size, (long) (total - valid) * size);
        } else {
            // TIA leaves the place of the next element, which is the file's length, in the first unused entry.
            out.writeTable(
                    total - valid,
                    size,
                    (unused, row) -> Buffers.putOffset(row, unused == 0 && !tags ? next.get() : 0, size));
        }
    }
}
