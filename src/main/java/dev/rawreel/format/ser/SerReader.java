package dev.rawreel.format.ser;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FieldBlock;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.WallClock;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An open SER file. */
final class SerReader implements FormatReader {

    private final ByteSource source;
    private final SerHeader header;
    private final FrameShape shape;
    private final SerLayout layout;
    private final RasterCodec codec;
    private final ZoneId stampZone;
    private final boolean zoneOverridden;
    private final Optional<CaptureSettings> settings;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    SerReader(ByteSource source, ReadOptions options) throws IOException {
        this.source = source;
        header = new SerHeader(new FieldBlock(source.read(0, SerHeader.SIZE, "the SER header")));
        shape = header.shape(source);
        layout = SerLayout.find(source, header, shape.byteCount(), findings);
        codec = SerFormat.codec(shape, byteOrder(options) == ByteOrder.BIG_ENDIAN, header.isBlueFirst());
        boolean looksLocal = header.looksLocal(Ticks.toInstant(storedStamp(0)));
        zoneOverridden =
                options.zone().isPresent() && (looksLocal || header.zoneOffset().isEmpty());
        stampZone = zoneOverridden ? options.zone().orElseThrow() : guessZone(looksLocal);
        settings = CaptureSettings.beside(source, findings);
        metadata = readMetadata();
        checkDepth();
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
    public Findings findings() {
        return findings;
    }

    @Override
    public List<StoredFile> sideFiles() {
        return settings.isPresent() ? List.of(settings.get().file()) : List.of();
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
        return stamp.isEmpty() ? FrameInfo.EMPTY : FrameInfo.EMPTY.withTime(toUtc(stamp.get()));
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

    /** Whether the times differ from what the same bytes give without {@code --input-zone}. */
    boolean isZoneOverridden() {
        return zoneOverridden;
    }

    long storedStamp(int frame) throws InputException {
        return frame < layout.stamps()
                ? source.read(layout.trailerOffset() + (long) frame * Long.BYTES, Long.BYTES, "the trailer")
                        .getLong(0)
                : 0;
    }

    private ByteOrder byteOrder(ReadOptions options) throws IOException {
        Optional<ByteOrder> known = options.byteOrder().isPresent() ? options.byteOrder() : header.markedOrder();
        if (known.isPresent() || shape.sampleType() != SampleType.UINT16) {
            return known.orElse(ByteOrder.LITTLE_ENDIAN);
        }
        ByteOrder order = ByteOrderEvidence.weigh(shape, frameCount(), this::storedRow);
        if (order == ByteOrder.BIG_ENDIAN) {
            findings.warn(
                    Warning.Kind.GUESS,
                    "the samples look big-endian and are read so; --byte-order little overrides that");
        }
        return order;
    }

    private ByteBuffer storedRow(int frame, int y) throws InputException {
        ByteBuffer row = Buffers.allocate(shape.rowBytes());
        source.read(storedOffset(frame) + (long) y * shape.rowBytes(), row);
        return row;
    }

    /** Some programs shift samples to the top of their word and still declare the sensor's depth. */
    private void checkDepth() throws InputException {
        if (frameCount() == 0 || shape.bitDepth() == shape.sampleType().bits()) {
            return;
        }
        ByteBuffer row = Buffers.allocate(shape.rowBytes());
        codec.decode(shape.withSize(shape.width(), 1), storedRow(frameCount() / 2, shape.height() / 2), row);
        int seen = 0;
        for (int i = 0; i < shape.width() * shape.channels(); i++) {
            seen |= (int) Samples.get(row, shape.sampleType(), i);
        }
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(seen);
        if (bits > shape.bitDepth()) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "PixelDepthPerPlane is " + shape.bitDepth() + ", but samples use " + bits
                            + " bits; they are kept as stored");
        }
    }

    private ZoneId guessZone(boolean looksLocal) {
        if (!looksLocal) {
            return ZoneOffset.UTC;
        }
        ZoneOffset offset = header.zoneOffset().orElseThrow();
        findings.warn(
                Warning.Kind.GUESS,
                "the frame times look like local time (UTC" + offset
                        + ") and are moved to UTC; --input-zone UTC takes them as they are");
        return offset;
    }

    private Instant toUtc(Instant stamp) {
        return stampZone.equals(ZoneOffset.UTC) ? stamp : WallClock.toInstant(stamp, stampZone);
    }

    private Metadata readMetadata() {
        Metadata own = HeaderTexts.parse(header);
        // Siril leaves the UTC date empty and puts UTC into the local one.
        Optional<Instant> start = header.utcDate().isPresent() ? header.utcDate() : header.localDate();
        if (start.isPresent()) {
            own = own.with(MetadataKey.START_TIME, header.zoneOffset().isPresent() ? start.get() : toUtc(start.get()));
        }
        own = own.with(MetadataKey.ZONE_OFFSET, header.zoneOffset().orElse(null));
        return settings.isPresent() ? settings.get().metadata().withAll(own) : own;
    }
}
