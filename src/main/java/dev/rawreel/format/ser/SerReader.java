package dev.rawreel.format.ser;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** An open SER file. */
final class SerReader implements FormatReader {

    private final ByteSource source;
    private final SerHeader header;
    private final FrameShape shape;
    /** The bytes that the file proves a frame to have, if the shape has other ones. */
    private final OptionalLong misfit;
    /** Whether options had the samples read otherwise than a reader of the same bytes would. */
    private final boolean overruled;

    private final SerLayout layout;
    private final RasterCodec raster;
    private final PixelCodec codec;
    private final StampZone stampZone;
    private final Optional<CaptureSettings> settings;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    SerReader(ByteSource source, Options options) throws IOException {
        this.source = source;
        header = new SerHeader(
                new FieldBlock(source.read(0, SerHeader.SIZE, "the SER header"), options.get(ReadOptions.CHARSET)));
        FrameShape declared = declaredShape(options);
        misfit = SerLayout.otherFrameBytes(source, header, declared, options);
        layout = SerLayout.find(source, header, misfit.orElse(declared.byteCount()), options, findings);
        ByteOrderEvidence evidence = ByteOrderEvidence.weigh(
                declared,
                misfit.isEmpty() && declared.sampleType() == SampleType.UINT16 ? frameCount() : 0,
                (frame, y) -> storedRow(declared, frame, y));
        ByteOrder order = settleOrder(declared, evidence, options);
        overruled = order != header.markedOrder().orElse(evidence.order())
                || options.get(ReadOptions.BYTE_ORDER).equals(Optional.of(ByteOrder.BIG_ENDIAN))
                || options.has(ReadOptions.SIZE)
                || declared.bitDepth() != header.block().integer(SerHeader.DEPTH);
        boolean atTop = !options.has(ReadOptions.DEPTH) && misfit.isEmpty() && isAtTopOfBytes(declared);
        shape = atTop
                ? declared
                : settleDepth(
                        declared,
                        declared.sampleType() == SampleType.UINT16
                                ? evidence.bitsUsed(order)
                                : bitsInMiddleRow(declared),
                        options);
        raster = SerFormat.codec(shape, order == ByteOrder.BIG_ENDIAN, header.isBlueFirst());
        codec = atTop ? SerFormat.aligned(shape, raster) : raster;
        if (misfit.isPresent()) {
            findings.warn(Warning.Kind.NOTICE, misfitCause(), misfitOptions().get(0));
        }
        stampZone = StampZone.find(
                header, frame -> Ticks.toInstant(storedStamp(frame)), layout.stamps(), options, findings);
        reportFileTimes();
        settings = CaptureSettings.beside(source, options.get(ReadOptions.CHARSET), findings);
        metadata = readMetadata();
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        if (raster.bigEndian()) {
            return header.isBlueFirst() ? SerFormat.BGR_BIG_ENDIAN : SerFormat.BIG_ENDIAN;
        }
        return header.isBlueFirst() ? SerFormat.BGR : Encoding.UNCOMPRESSED;
    }

    @Override
    public Map<String, Object> header() {
        return SerHeader.FIELDS.describe(header.block());
    }

    @Override
    public Inventory inventory() {
        // SER.Lib and Siril leave this number in LuID.
        boolean noCamera = header.markedOrder().isPresent() || header.block().integer(SerHeader.LU_ID) == 0x1234;
        return Inventory.ofFields(header())
                .without(noCamera ? "LuID" : "")
                .without("FileID|ColorID|LittleEndian|Image(Width|Height)|PixelDepthPerPlane|FrameCount"
                        + "|Observer|Instrument|Telescope|DateTime(_UTC)?");
    }

    @Override
    public Optional<Charset> codePage() {
        return header.block().codePage();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public Optional<CaptureSettings> settings() {
        return settings;
    }

    @Override
    public int frameCount() {
        return layout.frames();
    }

    @Override
    public FrameShape shape() {
        return shape;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        Optional<Instant> stamp = Ticks.toInstant(storedStamp(Objects.checkIndex(frame, frameCount())));
        return stamp.isEmpty() ? FrameInfo.EMPTY : FrameInfo.EMPTY.withTime(stampZone.toUtc(stamp.get()));
    }

    @Override
    public PixelCodec codec(int frame) throws RefusedException {
        if (misfit.isPresent()) {
            throw new RefusedException(
                    RefusedException.Reason.INPUT_NEEDS_OPTION,
                    name(),
                    misfitCause(),
                    misfitOptions().toArray(String[]::new));
        }
        return codec;
    }

    @Override
    public OptionalInt place(int frame) {
        return OptionalInt.of(frame);
    }

    @Override
    public long storedOffset(int frame) {
        return SerHeader.SIZE + (long) frame * shape.byteCount();
    }

    SerHeader nativeHeader() {
        return header;
    }

    boolean hasLocalStamps() {
        return !stampZone.zone().equals(ZoneOffset.UTC);
    }

    boolean hasTrailer() {
        return layout.stamps() > 0;
    }

    @Override
    public boolean isInGivenZone() {
        return stampZone.overruled();
    }

    /** Whether a request changes nothing of a regular file, and so gets its very bytes. */
    boolean isCopiedBy(WriteRequest request) throws IOException {
        return !overruled
                && !isInGivenZone()
                && request.settings().isEmpty()
                && SerHeader.FIELDS.given(request.fields()).isEmpty()
                && findings.warnings().stream()
                        .map(Warning::kind)
                        .noneMatch(EnumSet.of(Warning.Kind.IRREGULAR, Warning.Kind.FRAMES_LOST)::contains)
                && request.changesNothingOf(this);
    }

    long storedStamp(int frame) throws InputException {
        return frame < layout.stamps()
                ? source.peek(layout.trailerOffset() + (long) frame * Long.BYTES, Long.BYTES, "the trailer")
                        .getLong(0)
                : 0;
    }

    /** A given depth changes how many bytes a sample has only where the file proves the header wrong. */
    private FrameShape declaredShape(Options options) throws InputException {
        FrameShape own = header.shape(source, options.get(ReadOptions.SIZE));
        int depth = options.get(ReadOptions.DEPTH)
                .filter(bits -> bits <= Short.SIZE)
                .orElse(own.bitDepth());
        long bytes = (long) own.sampleCount() * Samples.unsignedFor(depth).bytes();
        return bytes != own.byteCount()
                        && bytes <= FrameShape.MAX_BYTES
                        && SerLayout.otherFrameBytes(source, header, own, options)
                                .equals(OptionalLong.of(bytes))
                ? own.withSampleType(Samples.unsignedFor(depth)).withBitDepth(depth)
                : own;
    }

    private String misfitCause() {
        return (hasTrailer() ? "its trailer proves " : "its length and pixels show ")
                + Plurals.count(frameCount(), "frame") + " of " + misfit.orElseThrow()
                + " bytes, but " + shape + " takes " + shape.byteCount()
                + "; the size, depth or colour in its header is wrong";
    }

    private List<String> misfitOptions() {
        boolean wide = shape.sampleType() == SampleType.UINT16;
        return misfit.orElseThrow() == (long) shape.sampleCount() * (wide ? 1 : 2)
                ? List.of("input-depth " + (wide ? 8 : 16), "input-size WxH")
                : List.of("input-size WxH");
    }

    private ByteOrder settleOrder(FrameShape declared, ByteOrderEvidence evidence, Options options) {
        Optional<ByteOrder> known = options.get(ReadOptions.BYTE_ORDER).or(header::markedOrder);
        if (declared.sampleType() != SampleType.UINT16 || misfit.isPresent()) {
            return header.markedOrder().orElse(ByteOrder.LITTLE_ENDIAN);
        }
        ByteOrder order = known.orElse(evidence.order());
        Optional<String> doubt = evidence.doubt(header.block().integer(SerHeader.LITTLE_ENDIAN), declared.bitDepth());
        if (known.isEmpty() && order == ByteOrder.BIG_ENDIAN) {
            findings.doubt(Guess.Topic.BYTE_ORDER, "big-endian", "the pixels are far smoother that way", "little");
        } else if (known.isEmpty() && doubt.isPresent()) {
            findings.doubt(Guess.Topic.BYTE_ORDER, "little-endian", doubt.get(), "big");
        } else if (known.isEmpty()) {
            findings.guess(
                    Guess.Topic.BYTE_ORDER, "little-endian", "nearly all programs write that, and the pixels agree");
        }

        return order;
    }

    private void reportFileTimes() throws InputException {
        if (header.hasFileTimes() || Ticks.isFileTime(storedStamp(layout.stamps() / 2))) {
            String evidence = "from the year 1, as the format says, they would lie in the 4th or 5th century";
            findings.guess(Guess.Topic.TIME_ZONE, "times counted from 1601", evidence);
            findings.warn(
                    Warning.Kind.GUESS,
                    "its times are taken as Windows file times, counted from 1601: " + evidence,
                    "shift-times -" + Ticks.SECONDS_TO_1601);
        }
    }

    /** The specification has fewer than 8 bits at the top of their byte. Any low bit shows that a file has not, so all are looked at. */
    private boolean isAtTopOfBytes(FrameShape declared) throws InputException {
        int unused = 0xFF >>> declared.bitDepth();
        long end = unused == 0 ? 0 : SerHeader.SIZE + (long) frameCount() * declared.byteCount();
        for (long at = SerHeader.SIZE; at < end; at += Buffers.PIECE_BYTES) {
            if ((bitsOf(source.peek(at, Math.min(Buffers.PIECE_BYTES, end - at), "the frames")) & unused) != 0) {
                return false;
            }
        }
        return unused != 0;
    }

    private static int bitsOf(ByteBuffer bytes) {
        return IntStream.range(0, bytes.limit()).reduce(0, (seen, at) -> seen | Byte.toUnsignedInt(bytes.get(at)));
    }

    private int bitsInMiddleRow(FrameShape declared) throws InputException {
        ByteBuffer bytes = frameCount() == 0 || misfit.isPresent()
                ? Buffers.allocate(0)
                : storedRow(declared, frameCount() / 2, declared.height() / 2);
        return Integer.SIZE - Integer.numberOfLeadingZeros(bitsOf(bytes));
    }

    private ByteBuffer storedRow(FrameShape declared, int frame, int y) throws InputException {
        ByteBuffer row = Buffers.allocate(declared.rowBytes());
        source.peek(SerHeader.SIZE + (long) frame * declared.byteCount() + (long) y * declared.rowBytes(), row);
        return row;
    }

    /** Some programs shift samples to the top of their word and still declare the sensor's depth. */
    private FrameShape settleDepth(FrameShape declared, int bitsUsed, Options options) {
        int depth = bitsUsed > declared.bitDepth() ? declared.sampleType().bits() : declared.bitDepth();
        if (options.has(ReadOptions.DEPTH)) {
            return declared;
        }
        String evidence =
                "PixelDepthPerPlane is " + declared.bitDepth() + ", and the samples use " + bitsUsed + " bits";
        if (depth > Byte.SIZE || depth > declared.bitDepth()) {
            findings.guess(Guess.Topic.DEPTH, depth + " bits", evidence);
        }
        if (depth > declared.bitDepth() || depth < Byte.SIZE) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    evidence + "; they are read as " + depth + " bits, with their values as stored");
        }
        return declared.withBitDepth(depth);
    }

    private Metadata readMetadata() {
        Metadata own = HeaderTexts.parse(header);
        // Siril leaves the UTC date empty and puts UTC into the local one.
        Optional<Instant> start = header.utcDate().isPresent() ? header.utcDate() : header.localDate();
        if (start.isPresent()) {
            own = own.with(
                    MetadataKey.START_TIME,
                    header.zoneOffset().isPresent() ? start.get() : stampZone.toUtc(start.get()));
        }
        own = own.with(MetadataKey.ZONE_OFFSET, header.zoneOffset().orElse(null));
        return settings.isPresent() ? settings.get().metadata().withAll(own) : own;
    }
}
