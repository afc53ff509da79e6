package dev.rawreel.format.ser;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Lays out a SER file. */
final class SerWriter implements FormatWriter {

    private final WriteRequest request;
    private final FrameSource frames;
    private final @Nullable SerReader original;

    /** The original, if its dates and trailer can be kept as they are stored. */
    private final @Nullable SerReader sameTimes;

    private final RasterCodec codec;
    private final FieldBlock header;
    private final boolean hasTrailer;

    SerWriter(WriteRequest request) throws IOException {
        this.request = request;
        frames = request.frames();
        original = request.original(SerReader.class).orElse(null);
        boolean timesKept = original != null
                && request.hasAllFramesOf(original)
                && !original.isInGivenZone()
                && (!original.hasLocalStamps() || original.isCopiedBy(request))
                && !request.shiftsTimes()
                && !request.changes(MetadataKey.START_TIME, original)
                && !request.changes(MetadataKey.ZONE_OFFSET, original);
        sameTimes = timesKept ? original : null;
        codec = SerFormat.codec(
                frames.shape(),
                request.encoding().endsWith(SerFormat.BIG_ENDIAN),
                request.encoding().startsWith(SerFormat.BGR));
        header = original == null
                ? SerHeader.blank().block()
                : original.nativeHeader().block().copy();
        hasTrailer = sameTimes == null ? hasTimes() : sameTimes.hasTrailer();
        if (original == null
                || !original.isCopiedBy(request)
                || !original.encoding().equals(request.encoding())) {
            putGeometry();
            putByteOrder();
        } else if (codec.bigEndian() && original.nativeHeader().markedOrder().isEmpty()) {
            request.findings()
                    .warn(
                            Warning.Kind.ADVICE,
                            "an exact copy stays big-endian, which Siril shows as noise",
                            "encoding " + Encoding.UNCOMPRESSED);
        }
        putTexts();
        if (sameTimes == null) {
            putDates();
        }
        putGivenFields();
    }

    @Override
    public PixelCodec codec(int frame) {
        return SerFormat.aligned(frames.shape(), codec);
    }

    @Override
    public Optional<Field> openCount() {
        return Optional.of(SerHeader.FRAME_COUNT);
    }

    @Override
    public boolean carries(Item item) {
        return original != null && !item.inSideFile();
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(header.toBytes());
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        if (hasTrailer) {
            out.writeTable(
                    frames.frameCount(),
                    Long.BYTES,
                    (frame, row) -> row.putLong(
                            sameTimes == null ? Ticks.of(frames.info(frame).time()) : sameTimes.storedStamp(frame)));
        }
    }

    private boolean hasTimes() throws IOException {
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            if (Ticks.of(frames.info(frame).time()) != 0) {
                return true;
            }
        }
        return false;
    }

    private void putGeometry() {
        FrameShape shape = frames.shape();
        int depth = shape.bitDepth();
        // The depth is all that says how many bytes a sample has.
        if (Samples.unsignedFor(depth) != shape.sampleType()) {
            depth = Short.SIZE;
            request.findings().drop("bit depth");
        }
        header.set(SerHeader.WIDTH, shape.width())
                .set(SerHeader.HEIGHT, shape.height())
                .set(SerHeader.DEPTH, depth)
                .set(
                        SerHeader.COLOR_ID,
                        codec.channels() == RasterCodec.Channels.BGR
                                ? SerHeader.BGR_ID
                                : SerHeader.colorId(shape.color()))
                .set(SerHeader.FRAME_COUNT, frames.frameCount());

        if (frames.frameCount() == 1 && (original == null || original.frameCount() > 1)) {
            request.findings()
                    .warn(
                            Warning.Kind.ADVICE,
                            "Siril 1.0 does not load a SER of one frame as a sequence; FITS suits a single picture better");
        }
    }

    private void putByteOrder() throws IOException {
        boolean spec = request.setting(SerFormat.FLAG).equals(Optional.of("spec"));
        header.set(SerHeader.LITTLE_ENDIAN, spec == codec.bigEndian() ? 0 : 1);
        ByteOrder order = codec.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (frames.shape().sampleType() == SampleType.UINT16 && wouldMislead(order)) {
            header.set(SerHeader.LU_ID, codec.bigEndian() ? SerHeader.BIG_ENDIAN_MARK : SerHeader.LITTLE_ENDIAN_MARK);
        } else if (new SerHeader(header).markedOrder().isPresent()) {
            header.set(SerHeader.LU_ID, 0);
        }
    }

    /** Two fields tell readers more than they seem to: LuID may mark the byte order, and the dates the stamps' zone. */
    private void putGivenFields() throws IOException {
        FieldValues given = request.fields();
        SerHeader.FIELDS.assign(header, given);
        SerHeader written = new SerHeader(header);
        ByteOrder order = codec.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (given.has(SerHeader.LU_ID.name())
                && frames.shape().sampleType() == SampleType.UINT16
                && (written.markedOrder().isPresent()
                                ? written.markedOrder().get()
                                : weighPixels().order())
                        != order) {
            throw FieldValues.refusal(
                    frames.name() + ": with that LuID its samples would be read in the wrong byte order", "");
        }
        if (given.has(SerHeader.DATE_LOCAL.name()) != given.has(SerHeader.DATE_UTC.name())
                && written.zoneOffset().isEmpty()) {
            request.findings()
                    .warn(
                            Warning.Kind.NOTICE,
                            "DateTime and DateTime_UTC now differ by no time zone",
                            "set startTime=TIME");
        }
        if ((given.has(SerHeader.DATE_LOCAL.name()) || given.has(SerHeader.DATE_UTC.name()))
                && hasTrailer
                && wouldPassForLocal(written)) {
            request.findings()
                    .warn(
                            Warning.Kind.NOTICE,
                            "with those dates, readers will take its frame times for local ones and shift them by the zone");
        }
    }

    /** Whether a reader would take the other order, or would be in doubt. */
    private boolean wouldMislead(ByteOrder order) throws IOException {
        ByteOrderEvidence evidence = weighPixels();
        return evidence.order() != order
                || (order == ByteOrder.LITTLE_ENDIAN
                        && evidence.doubt(
                                        header.integer(SerHeader.LITTLE_ENDIAN), (int) header.integer(SerHeader.DEPTH))
                                .isPresent());
    }

    private ByteOrderEvidence weighPixels() throws IOException {
        FrameShape shape = frames.shape();
        FrameShape rowShape = shape.withSize(shape.width(), 1);
        try (Scratch scratch = Scratch.acquire();
                Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
            AtomicInteger loaded = new AtomicInteger(-1);
            return ByteOrderEvidence.weigh(shape, frames.frameCount(), (frame, y) -> {
                if (loaded.getAndSet(frame) != frame) {
                    frames.readSamples(frame, samples.buffer(), scratch);
                }
                ByteBuffer row = Buffers.allocate(shape.rowBytes());
                codec.encode(rowShape, Buffers.slice(samples.buffer(), y * shape.rowBytes(), shape.rowBytes()), row);
                return row;
            });
        }
    }

    private void putTexts() {
        SerHeader before = new SerHeader(header.copy());
        putText(MetadataKey.OBSERVER, SerHeader.OBSERVER, List.of());
        putText(
                MetadataKey.INSTRUMENT,
                SerHeader.INSTRUMENT,
                HeaderTexts.packsTemperature(before) ? List.of(MetadataKey.TEMPERATURE) : List.of());
        putText(
                MetadataKey.TELESCOPE,
                SerHeader.TELESCOPE,
                HeaderTexts.packsSettings(before)
                        ? List.of(MetadataKey.FRAME_RATE, MetadataKey.GAIN, MetadataKey.EXPOSURE)
                        : List.of());
        if (HeaderTexts.packsSettings(before) && !HeaderTexts.packsSettings(new SerHeader(header))) {
            // Without FireCapture's mark in Telescope, what it packed into the others would pass for plain text.
            request.putText(MetadataKey.OBSERVER, header, SerHeader.OBSERVER);
            if (!HeaderTexts.packsTemperature(before)) {
                request.putText(MetadataKey.INSTRUMENT, header, SerHeader.INSTRUMENT);
            }
        }
    }

    /** A field into which FireCapture packed other items is also rewritten when one of those would go stale. */
    private void putText(MetadataKey<String> key, Field field, List<MetadataKey<?>> packed) {
        boolean stale = request.changes(key, original);
        for (MetadataKey<?> item : packed) {
            stale |= request.changes(item, original);
        }
        if (stale) {
            request.putText(key, header, field);
            packed.forEach(item -> request.findings().drop(item.toString()));
        }
    }

    private void putDates() throws IOException {
        Optional<Instant> start = frames.startTime();
        ZoneOffset zone = frames.metadata().get(MetadataKey.ZONE_OFFSET).orElse(ZoneOffset.UTC);
        header.set(SerHeader.DATE_UTC, Ticks.of(start))
                .set(SerHeader.DATE_LOCAL, Ticks.of(start.map(time -> time.plusSeconds(zone.getTotalSeconds()))));
        // The zone must give way if it would not read back, or would make the frame times pass for local ones.
        SerHeader written = new SerHeader(header);
        if (!written.zoneOffset().orElse(ZoneOffset.UTC).equals(zone)
                || (hasTrailer && !zone.equals(ZoneOffset.UTC) && wouldPassForLocal(written))) {
            header.set(SerHeader.DATE_LOCAL, Ticks.of(start));
            request.findings().drop(MetadataKey.ZONE_OFFSET.toString());
        }
    }

    /** A frame without a time has a stamp of zero, which a player takes for the earliest. */
    private boolean wouldPassForLocal(SerHeader written) throws IOException {
        Timeline timing = Timeline.of(frames);
        return timing.earliest().filter(written::playersTakeAsLocal).isPresent()
                || (timing.missingStamps() > 0 && written.playersTakeAsLocal(Capabilities.START_OF_YEAR_1));
    }
}
