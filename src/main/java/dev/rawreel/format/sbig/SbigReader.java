package dev.rawreel.format.sbig;

import dev.rawreel.codec.DeltaRowCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FitsConvention;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.Item;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.WallClock;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An open SBIG file. It has one frame, or none if it is cut. */
final class SbigReader implements FormatReader, FitsConvention {

    private final ByteSource source;
    private final ByteBuffer headerBytes;
    private final SbigHeader header;
    private final FrameShape shape;
    private final long storedBytes;
    private final FrameInfo info;
    private final boolean inGivenZone;
    private final Metadata metadata;
    private final Findings findings = new Findings();

    SbigReader(ByteSource source, Options options) throws IOException {
        this.source = source;
        headerBytes = source.read(0, SbigHeader.SIZE, "the SBIG header");
        header = SbigHeader.parse(headerBytes).in(options.get(ReadOptions.CHARSET));
        HeaderMeaning meaning = new HeaderMeaning(header);
        if (header.number(Parameter.DATA_VERSION).orElse(1.0) != 1) {
            throw source.error(
                    "Data_version is " + header.text(Parameter.DATA_VERSION) + ", expected 1; no other is documented");
        }
        shape = Limits.shape(source, size(Parameter.WIDTH), size(Parameter.HEIGHT), SampleType.UINT16, meaning.color());
        storedBytes = header.compressed() ? compressedBytes() : shape.byteCount();
        if (frameCount() == 0) {
            findings.framesLost(0, 1, "the file is cut");
        } else {
            findings.surplus(source, SbigHeader.SIZE + storedBytes, storedBytes);
        }
        if (meaning.statedColor().isEmpty()
                && meaning.isFromColorSensor()
                && shape.color() != ColorLayout.BAYER_UNKNOWN
                && !options.has(ReadOptions.BAYER)) {
            meaning.mosaicLostBy()
                    .ifPresentOrElse(
                            cause -> findings.guess(Guess.Topic.BAYER_PHASE, "none", cause),
                            () -> findings.doubt(
                                    Guess.Topic.BAYER_PHASE,
                                    "BGGR",
                                    "SBIG's single-shot colour sensors have that, but a crop or flip would have shifted it",
                                    "PATTERN"));
        }
        info = FrameInfo.EMPTY
                .withTime(time(meaning, options))
                .withExposure(meaning.exposure().orElse(null));
        metadata = meaning.metadata();
        inGivenZone = options.has(ReadOptions.ZONE);
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return header.compressed() ? SbigFormat.COMPRESSED : Encoding.UNCOMPRESSED;
    }

    @Override
    public Map<String, Object> header() {
        return HeaderWords.describe(header);
    }

    @Override
    public Map<String, Object> keywords() {
        return inventory().items().isEmpty() ? Map.of() : SbigKeywords.of(header);
    }

    @Override
    public Duration coarseTimeStep() {
        return Duration.ofSeconds(1);
    }

    @Override
    public boolean isInGivenZone() {
        return inGivenZone;
    }

    @Override
    public Optional<Charset> codePage() {
        return header.codePage();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public boolean hasKeywordFor(Item item) {
        return Parameter.ofKey(item.name())
                .filter(parameter -> parameter == Parameter.DATE
                        ? new HeaderMeaning(header).day().isPresent()
                        : SbigKeywords.covers(parameter))
                .isPresent();
    }

    @Override
    public Inventory inventory() {
        Map<String, Object> fields = header();
        header.values().forEach((parameter, value) -> {
            if (value.equals(parameter.unknown())) {
                fields.remove(parameter.key());
            }
        });
        Inventory inventory = Inventory.ofFields(fields)
                .without("(File|Data)_version|Height|Width|\\w+_in_words|Units|Bayer_pattern"
                        + "|Exposure|Note|Temperature|Observer|[XY]_pixel_size|E_gain|User_2|Filter");
        inventory.without(info.time().isPresent() ? "Date|Time" : "");
        inventory.without(
                header.camera().equalsIgnoreCase(SbigHeader.GENERIC_CAMERA)
                                || header.text(Parameter.USER_2).isEmpty()
                        ? "Camera"
                        : "");
        inventory.without(header.number(Parameter.NUMBER_EXPOSURES).orElse(1.0) <= 1 ? "Each_exposure" : "");
        new HeaderMeaning(header).understoodUserFields().forEach(field -> inventory.without(field.key()));
        // Our writer works these two out from the depth and the colour, unless they were set.
        boolean derived =
                header.isOurs() && header.number(Parameter.FOCAL_LENGTH).orElse(0.0) == 0;
        long range = header.number(Parameter.RANGE).orElse(0.0).longValue();
        return inventory
                .without(derived && Long.bitCount(range + 1) == 1 ? "Range" : "")
                .without(derived && header.text(Parameter.HISTORY).matches("[0w]") ? "History" : "");
    }

    @Override
    public int frameCount() {
        return source.holds(SbigHeader.SIZE, storedBytes) ? 1 : 0;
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
    public FrameInfo info(int frame) {
        Objects.checkIndex(frame, frameCount());
        return info;
    }

    @Override
    public PixelCodec codec(int frame) {
        return header.compressed() ? DeltaRowCodec.INSTANCE : RasterCodec.PLAIN;
    }

    @Override
    public int storedBytes(int frame) {
        return (int) storedBytes;
    }

    @Override
    public long storedOffset(int frame) {
        return SbigHeader.SIZE;
    }

    SbigHeader nativeHeader() {
        return header;
    }

    byte[] headerBytes() {
        return Buffers.toArray(headerBytes);
    }

    private long size(Parameter parameter) throws InputException {
        Optional<Double> size = header.number(parameter).filter(value -> value == Math.rint(value));
        if (size.isEmpty()) {
            throw source.error(parameter.key() + " is \"" + header.text(parameter)
                    + "\", expected a whole number; the header is damaged");
        }
        return size.get().longValue();
    }

    /** Adds up the rows. The result is past the end of a file that is cut. */
    private long compressedBytes() throws InputException {
        long position = SbigHeader.SIZE;
        for (int y = 0; y < shape.height(); y++) {
            if (!source.holds(position, Short.BYTES)) {
                return source.length();
            }
            int length = source.read(position, Short.BYTES, "a row").getChar(0);
            if (length <= shape.width() || length > 3L * shape.width()) {
                throw source.error("row " + y + " at offset " + position + " has " + length + " bytes, which cannot be "
                        + shape.width() + " pixels; the file is damaged");
            }
            position += Short.BYTES + length;
        }
        return Limits.check(
                source, "the size of the compressed picture", position - SbigHeader.SIZE, Limits.STORED_FRAME_BYTES);
    }

    private @Nullable Instant time(HeaderMeaning meaning, Options options) {
        Optional<Instant> clock = meaning.clockTime();
        String date = header.text(Parameter.DATE);
        if (clock.isEmpty()) {
            if (!date.isEmpty() && !date.equals(Parameter.DATE.unknown())) {
                findings.warn(
                        Warning.Kind.NOTICE,
                        "Date \"" + date + "\" and Time \"" + header.text(Parameter.TIME)
                                + "\" are not MM/DD/YY and HH:MM:SS, so the frame has no time");
            }
            return null;
        }
        if (!options.has(ReadOptions.ZONE) && !header.isOurs()) {
            findings.doubt(Guess.Topic.TIME_ZONE, "UTC", "the header's time has no zone", "ZONE");
        }
        return WallClock.toInstant(clock.get(), options.get(ReadOptions.ZONE).orElse(ZoneOffset.UTC));
    }
}
