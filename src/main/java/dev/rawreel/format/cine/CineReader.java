package dev.rawreel.format.cine;

import dev.rawreel.codec.P10Codec;
import dev.rawreel.codec.PaddedRowsCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.BadPixelMarks;
import dev.rawreel.format.CheckLevel;
import dev.rawreel.format.Display;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.ZeroStamps;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An open CINE file, or the header of one whose pixels are absent ({@code .chd}) or undecodable ({@code .cci}). */
final class CineReader implements FormatReader, BadPixelMarks {

    private static final Duration FARTHEST_FROM_TRIGGER = Duration.ofDays(1);

    private final ByteSource source;
    private final CineHeader header;
    private final CinePixels pixels;
    private final FrameShape shape;
    private final PixelCodec codec;
    private final FrameRecords records;
    private final @Nullable ImageTable table;
    private final int frameCount;
    private final boolean hasUncountedRecords;
    private final boolean zeroIsTime;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    CineReader(ByteSource source, Options options, CheckLevel scrutiny) throws IOException {
        this.source = source;
        header = CineHeader.read(source, options.get(ReadOptions.CHARSET), findings);
        pixels = header.pixels(source);
        shape = header.shape(source, pixels);
        OptionalLong entries = isJpeg() ? OptionalLong.empty() : ImageTable.uncountedEntries(source, header);
        if (entries.isPresent()) {
            long declared = header.file().integer(CineHeader.IMAGE_COUNT);
            header.file()
                    .set(
                            CineHeader.IMAGE_COUNT,
                            findings.framesUncounted(
                                    "ImageCount", declared, entries.getAsLong(), entries.getAsLong(), options));
        }
        hasUncountedRecords =
                entries.isPresent() && entries.getAsLong() > header.file().integer(CineHeader.IMAGE_COUNT);
        codec = chooseCodec(options);
        records = new FrameRecords(source, header, TaggedBlock.walk(source, header, findings));
        if (isJpeg() || source.length() == header.file().integer(CineHeader.TABLE_OFFSET)) {
            table = null;
            frameCount = Limits.frameCount(source, header.file().integer(CineHeader.IMAGE_COUNT));
            findings.warn(Warning.Kind.NOTICE, whyNoPixels());
        } else {
            table = new ImageTable(
                    source, header, codec.maxStoredBytes(shape), scrutiny, entries.isPresent(), findings);
            frameCount = table.count();
        }
        zeroIsTime = frameCount > 0 && ZeroStamps.areTimes(Time64.toInstant(records.time(image(frameCount - 1))));
        metadata = header.metadata();
        checkTimes();
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return isJpeg() ? "leadtools-jpeg" : pixels.label();
    }

    @Override
    public Map<String, Object> header() {
        Map<String, Object> fields = header.describe();
        Map<String, Object> sizes = new LinkedHashMap<>();
        for (TaggedBlock block : records.blocks()) {
            sizes.put(Integer.toString(block.type()), block.size());
        }
        fields.put("TaggedBlockSizes", sizes);
        return fields;
    }

    @Override
    public Map<String, Object> frameFields(int frame) throws IOException {
        Map<String, Object> fields = records.fields(image(frame));
        info(frame)
                .time()
                .ifPresent(time -> header.trigger()
                        .or(() -> Optional.of(Instant.EPOCH).filter(epoch -> zeroIsTime))
                        .ifPresent(trigger ->
                                fields.put("timeFromTrigger", Decimals.seconds(Duration.between(trigger, time)))));
        return withAnnotation(fields, frame);
    }

    @Override
    public boolean listsFrameFields() {
        return true;
    }

    @Override
    public Optional<Charset> codePage() {
        return header.setup().block().codePage();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public boolean hasCameraNumbers() {
        return !header.setup().isOurs() || header.setup().get("FRPSteps") > 0;
    }

    @Override
    public Display display() {
        return header.setup().display(shape);
    }

    @Override
    public Inventory inventory() throws IOException {
        return CineInventory.of(this);
    }

    @Override
    public long countFlagged(int frame, ByteBuffer stored) throws IOException {
        long white = header.setup().get("WhiteLevel");
        // The vendor's program repairs bad pixels as it unpacks, so only packed files carry the marks.
        if (white <= 0 || pixels == CinePixels.UNCOMPRESSED) {
            return 0;
        }
        if (pixels == CinePixels.P10) {
            return P10Codec.INSTANCE.countAbove(shape, stored, white);
        }
        long count = 0;
        try (Scratch scratch = Scratch.acquire();
                Scratch.Loan samples = scratch.borrow(shape.byteCount())) {
            codec.decode(shape, stored, samples.buffer());
            for (int at = 0; at < shape.byteCount(); at += Short.BYTES) {
                count += samples.buffer().getChar(at) > white ? 1 : 0;
            }
        }
        return count;
    }

    @Override
    public int frameCount() {
        return frameCount;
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
        FrameInfo info = records.info(image(frame), zeroIsTime);
        Map<String, Object> fields = withAnnotation(records.fields(image(frame)), frame);
        for (FrameField field : FrameField.values()) {
            Optional<String> text = field.spell(fields.get(field.key()));
            info = text.isPresent() ? info.withField(field.key(), text.get()) : info;
        }
        return info;
    }

    @Override
    public PixelCodec codec(int frame) throws InputException {
        if (table == null) {
            throw source.error(whyNoPixels());
        }
        return codec;
    }

    @Override
    public OptionalInt place(int frame) {
        return OptionalInt.of(image(frame));
    }

    @Override
    public long storedOffset(int frame) {
        return table == null ? NO_OFFSET : table.annotationOffset(frame) + table.annotationBytes(frame);
    }

    @Override
    public void requireFrame(int frame) throws InputException {
        if (table != null) {
            table.requireImage(frame);
        }
    }

    CineHeader nativeHeader() {
        return header;
    }

    CinePixels pixels() {
        return pixels;
    }

    FrameRecords records() {
        return records;
    }

    /** Whether every image that the header counts is there. */
    boolean isComplete() {
        return frameCount == header.file().integer(CineHeader.IMAGE_COUNT) && !hasUncountedRecords;
    }

    /** A frame's index among the images that the header counts, some of which may be missing. */
    int image(int frame) {
        return table == null ? Objects.checkIndex(frame, frameCount) : table.image(frame);
    }

    /** The size of a frame's annotation without its two size fields. */
    int annotationBytes(int frame) {
        return table == null ? 0 : table.annotationBytes(frame) - ImageTable.BARE_ANNOTATION;
    }

    byte[] annotation(int frame) throws InputException {
        int size = annotationBytes(frame);
        return size == 0
                ? new byte[0]
                : source.readBytes(storedOffset(frame) - Integer.BYTES - size, size, "an annotation");
    }

    /** The names of the fields in which some frame differs from what a writer stores unasked. */
    Set<String> fieldsOfAnyFrame() throws IOException {
        Set<String> names = new HashSet<>();
        for (int frame = 0; frame < frameCount; frame++) {
            names.addAll(info(frame).fields().keySet());
        }
        return names;
    }

    private Map<String, Object> withAnnotation(Map<String, Object> fields, int frame) throws InputException {
        if (annotationBytes(frame) > 0) {
            fields.put(FrameField.ANNOTATION.key(), HexFormat.of().formatHex(annotation(frame)));
        }
        return fields;
    }

    private boolean isJpeg() {
        return header.file().integer(CineHeader.COMPRESSION) == CineHeader.JPEG;
    }

    private String whyNoPixels() {
        return isJpeg()
                ? "its frames are LEADTOOLS JPEG (a .cci file), which rawreel cannot decode; save it uncompressed from PCC"
                : "it is a header without pixels (a .chd file, or a CINE cut there); only info can use it";
    }

    /** Cameras have widths that need no padding. For others, the size fields tell whether rows are padded as in Windows. */
    private PixelCodec chooseCodec(Options options) throws InputException {
        PixelCodec tight = pixels.codec(shape, header.bitmap().integer(CineHeader.HEIGHT) > 0);
        PixelCodec padded = new PaddedRowsCodec(tight, -shape.rowBytes() & 3);
        long declared = header.bitmap().integer(CineHeader.IMAGE_BYTES);
        if (declared == tight.maxStoredBytes(shape) || isJpeg()) {
            return tight;
        }
        if (pixels == CinePixels.UNCOMPRESSED && options.has(ReadOptions.ROW_PADDING)) {
            int padding = (int) Limits.check(
                    source,
                    "the row padding",
                    options.valueOf(ReadOptions.ROW_PADDING),
                    Limits.STORED_FRAME_BYTES / 3 / shape.height());
            return padding == 0 ? tight : new PaddedRowsCodec(tight, padding);
        }
        if (pixels == CinePixels.UNCOMPRESSED && declared == padded.maxStoredBytes(shape)) {
            findings.guess(
                    Guess.Topic.ROW_PADDING,
                    (-shape.rowBytes() & 3) + " unused bytes",
                    "biSizeImage fits rows of whole 32-bit words");
            return padded;
        }
        findings.warn(
                Warning.Kind.IRREGULAR,
                "biSizeImage is " + declared + ", expected " + tight.maxStoredBytes(shape)
                        + "; the geometry is used instead");
        boolean imagesArePadded = pixels == CinePixels.UNCOMPRESSED
                && shape.rowBytes() % 4 != 0
                && firstImageBytes() == padded.maxStoredBytes(shape);
        if (pixels == CinePixels.UNCOMPRESSED && shape.rowBytes() % 4 != 0) {
            int padding = -shape.rowBytes() & 3;
            findings.doubt(
                    Guess.Topic.ROW_PADDING,
                    imagesArePadded ? padding + " unused bytes" : "none",
                    "only the first image's size field is left to go by",
                    imagesArePadded ? 0 : padding);
        }
        return imagesArePadded ? padded : tight;
    }

    private long firstImageBytes() throws InputException {
        long offset = header.file().integer(CineHeader.TABLE_OFFSET)
                + header.file().integer(CineHeader.IMAGE_COUNT) * header.offsetBytes();
        return source.holds(offset, ImageTable.BARE_ANNOTATION)
                ? source.read(offset, ImageTable.BARE_ANNOTATION, "an annotation")
                        .getInt(Integer.BYTES)
                : 0;
    }

    private void checkTimes() throws IOException {
        Optional<Instant> trigger = header.trigger();
        if (frameCount == 0 || trigger.isEmpty() || header.setup().isOurs()) {
            return;
        }
        for (int frame : List.of(0, frameCount - 1)) {
            Optional<Instant> time = info(frame).time();
            if (time.isPresent()
                    && Duration.between(trigger.get(), time.get()).abs().compareTo(FARTHEST_FROM_TRIGGER) > 0) {
                findings.warn(
                        Warning.Kind.NOTICE,
                        "frame " + frame + " is dated " + time.get() + ", far from the trigger at " + trigger.get()
                                + "; its time is kept as stored");
            }
        }
    }
}
