package dev.rawreel.format.ser;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.header.FieldBlock;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** An open SER file. */
final class SerReader implements FormatReader {

    private final ByteSource source;
    private final SerHeader header;
    private final FrameShape shape;
    private final SerLayout layout;
    private final RasterCodec codec;
    private final StampZone stampZone;
    private final Optional<CaptureSettings> settings;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    SerReader(ByteSource source, ReadOptions options) throws IOException {
        this.source = source;
        header = new SerHeader(new FieldBlock(source.read(0, SerHeader.SIZE, "the SER header"), options.charset()));
        shape = header.shape(source);
        layout = SerLayout.find(source, header, shape.byteCount(), options, findings);
        codec = SerFormat.codec(shape, inspectSamples(options) == ByteOrder.BIG_ENDIAN, header.isBlueFirst());
        stampZone = StampZone.find(
                header, frame -> Ticks.toInstant(storedStamp(frame)), layout.stamps(), options, findings);
        reportFileTimes();
        settings = CaptureSettings.beside(source, options.charset(), findings);
        metadata = readMetadata();
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        if (codec.bigEndian()) {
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
    public Charset codePage() {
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
    public PixelCodec codec(int frame) {
        return codec;
    }

    @Override
    public long storedOffset(int frame) {
        return SerHeader.SIZE + (long) frame * shape.byteCount();
    }

    SerHeader nativeHeader() {
        return header;
    }

    boolean hasTrailer() {
        return layout.stamps() > 0;
    }

    /** Whether the times differ from what the same bytes give without a zone given. */
    boolean isZoneOverridden() {
        return stampZone.overruled();
    }

    long storedStamp(int frame) throws InputException {
        return frame < layout.stamps()
                ? source.read(layout.trailerOffset() + (long) frame * Long.BYTES, Long.BYTES, "the trailer")
                        .getLong(0)
                : 0;
    }

    /** Settles the byte order, and checks the declared depth against the samples. */
    private ByteOrder inspectSamples(ReadOptions options) throws IOException {
        Optional<ByteOrder> known = options.byteOrder().or(header::markedOrder);
        if (shape.sampleType() != SampleType.UINT16) {
            checkDepth(frameCount() == 0 ? 0 : bitsUsed(storedRow(frameCount() / 2, shape.height() / 2)), options);
            return ByteOrder.LITTLE_ENDIAN;
        }
        ByteOrderEvidence evidence = ByteOrderEvidence.weigh(shape, frameCount(), this::storedRow);
        ByteOrder order = known.orElse(evidence.order());
        Optional<String> doubt = evidence.doubt(header.block().integer(SerHeader.LITTLE_ENDIAN), shape.bitDepth());
        if (known.isEmpty() && order == ByteOrder.BIG_ENDIAN) {
            findings.doubt(Guess.Topic.BYTE_ORDER, "big-endian", "the pixels are far smoother that way", "little");
        } else if (known.isEmpty() && doubt.isPresent()) {
            findings.doubt(Guess.Topic.BYTE_ORDER, "little-endian", doubt.get(), "big");
        } else if (known.isEmpty()) {
            findings.guess(
                    Guess.Topic.BYTE_ORDER, "little-endian", "nearly all programs write that, and the pixels agree");
        }
        checkDepth(evidence.bitsUsed(order), options);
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

    private static int bitsUsed(ByteBuffer bytes) {
        return Integer.SIZE
                - Integer.numberOfLeadingZeros(IntStream.range(0, bytes.limit())
                        .reduce(0, (seen, at) -> seen | Byte.toUnsignedInt(bytes.get(at))));
    }

    private ByteBuffer storedRow(int frame, int y) throws InputException {
        ByteBuffer row = Buffers.allocate(shape.rowBytes());
        source.read(storedOffset(frame) + (long) y * shape.rowBytes(), row);
        return row;
    }

    /** Some programs shift samples to the top of their word and still declare the sensor's depth. Others declare the word. */
    private void checkDepth(int bitsUsed, ReadOptions options) {
        String evidence = "PixelDepthPerPlane says so, " + (bitsUsed > shape.bitDepth() ? "but" : "and")
                + " the samples use " + bitsUsed + " bits";
        if (options.bitDepth().isEmpty() && bitsUsed > shape.bitDepth()) {
            findings.doubt(
                    Guess.Topic.DEPTH,
                    shape.bitDepth() + " bits",
                    evidence + " and are kept as stored",
                    shape.sampleType().bits());
        } else if (options.bitDepth().isEmpty() && shape.sampleType() == SampleType.UINT16) {
            findings.guess(Guess.Topic.DEPTH, shape.bitDepth() + " bits", evidence);
        }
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
