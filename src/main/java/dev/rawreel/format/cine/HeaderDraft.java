package dev.rawreel.format.cine;

import dev.rawreel.codec.P10Table;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings a CINE header in line with the frames to be written, changing no field that they leave true. */
final class HeaderDraft {

    /** The white level of P10 as a code and as a value. The table cannot convert it: cameras also write 1015. */
    private static final int P10_WHITE_CODE = 1014;

    private static final int P10_WHITE_VALUE = 4064;
    /** ffmpeg reads no shorter SETUP. */
    private static final int SHORTEST_USABLE_SETUP = 5692;

    private final WriteRequest request;
    private final FrameSource frames;
    private final @Nullable CineReader original;
    private final FieldBlock file;
    private final FieldBlock bitmap;
    private final Derivation derivation;
    private ByteBuffer palette = CineHeader.NO_PALETTE;
    private Setup setup;

    HeaderDraft(WriteRequest request, @Nullable CineReader original) {
        this.request = request;
        this.original = original;
        frames = request.frames();
        CineHeader start =
                original == null ? CineHeader.blank() : original.nativeHeader().copy();
        file = start.file();
        bitmap = start.bitmap();
        setup = start.setup();
        derivation = frames.derivation(0);
    }

    /** Whether version 1 was asked for a file that is too old for the programs that read that version. */
    static boolean modernizes(WriteRequest request, @Nullable CineReader original) {
        return original != null
                && request.setting(CineFormat.VERSION).equals(Optional.of("1"))
                && (original.nativeHeader().file().integer(CineHeader.VERSION) == 0
                        || original.nativeHeader().setup().block().size() < SHORTEST_USABLE_SETUP);
    }

    /** Sets everything but the offsets and sizes. */
    CineHeader finish(CinePixels pixels, boolean sameLayout) throws IOException {
        request.setting(CineFormat.VERSION).ifPresent(version -> file.set(CineHeader.VERSION, Long.parseLong(version)));
        file.set(CineHeader.IMAGE_COUNT, frames.frameCount());
        if (modernizes(request, original)
                || !SetupFields.TABLE.given(request.fields()).stream().allMatch(setup.block()::has)) {
            extendSetup();
        }
        if (original != null && request.shiftsTimes()) {
            file.set(CineHeader.TRIGGER_TIME, Time64.shift(file.integer(CineHeader.TRIGGER_TIME), request.timeShift()));
        }
        putPalette();
        if (original == null || !request.hasAllFramesOf(original) || !original.isComplete()) {
            putFrameNumbers();
        }
        if (!sameLayout) {
            putGeometry(pixels);
        }
        if (!sameLayout || !derivation.keepsValues()) {
            putDepth(pixels);
        }
        putColor();
        if (original != null) {
            new PlacedFields(setup, file, original.shape(), frames.shape(), derivation, request.findings()).update();
        }
        putRate();
        putMetadata();
        return current();
    }

    private CineHeader current() {
        return new CineHeader(file, bitmap, palette, setup);
    }

    private void extendSetup() {
        if (original != null && setup.block().size() < SetupFields.FULL_LENGTH) {
            setup = setup.extended(original.shape().bitDepth(), original.pixels());
        }
    }

    private void putPalette() {
        if (original != null
                && file.integer(CineHeader.VERSION) == 0
                && frames.shape().rowBytes() == frames.shape().width()) {
            palette = original.nativeHeader().palette();
        } else if (original != null && original.nativeHeader().hasColorPalette()) {
            request.findings().drop("the palette");
        }
    }

    private void putFrameNumbers() throws IOException {
        Optional<Long> number = frames.info(0).frameNumber();
        long first = number.filter(value -> value == value.intValue()).orElse(0L);
        long step = frames.frameCount() == 1
                ? current().numberStep()
                : frames.info(1).frameNumber().orElse(first + 1) - first;
        boolean even = step >= 1 && step <= 1 << 24;
        for (int frame = 0; even && number.isPresent() && frame < frames.frameCount(); frame++) {
            even = frames.info(frame).frameNumber().equals(Optional.of(first + frame * step));
        }
        if (!even) {
            request.findings().drop("frame numbers");
            step = current().numberStep();
        }
        if (original == null && request.fields().has(CineHeader.FIRST_SAVED.name())) {
            // The trigger and the recorded range then follow from it.
            first = request.fields().integer(CineHeader.FIRST_SAVED).orElseThrow() * step;
        }
        if (step != current().numberStep() || first % step != 0) {
            if (!setup.has(first % step == 0 ? "fDecimation" : "UndecFirst")) {
                extendSetup();
            }
            setup.block().setReal(Setup.field("fDecimation"), (double) step);
        }
        file.set(CineHeader.FIRST_SAVED, Math.floorDiv(first, step));
        setup.set("UndecFirst", first);
        if (original == null) {
            long recorded = (frames.frameCount() - 1) * step + 1;
            file.set(CineHeader.FIRST_RECORDED, first)
                    .set(CineHeader.RECORDED_COUNT, recorded)
                    .set(CineHeader.TRIGGER_TIME, Time64.of(triggerTime(first, step)));
            setup.set("PostTrigger", Math.max(0, first + recorded))
                    .set("PostTrigger16", Math.max(0, Math.min(first + recorded, 0xFFFF)));
        }
    }

    /** The time of frame number 0: that of the nearest frame, moved by its number at the camera's rate. */
    private Optional<Instant> triggerTime(long first, long step) throws IOException {
        int nearest = (int) Math.max(0, Math.min(frames.frameCount() - 1, -first / step));
        // A file's stamp may be bad, but a time that a program gave is meant.
        nearest = frames.origin(0).isEmpty() ? nearest : Timeline.of(frames).soundFrameFrom(nearest);
        long number = first + nearest * step;
        Optional<Double> rate = number == 0 ? Optional.empty() : frames.frameRate();
        long nanos = rate.map(perSecond -> Math.round(number * 1e9 / (perSecond * step)))
                .orElse(0L);
        return frames.info(nearest)
                .time()
                .map(time -> time.minusNanos(nanos))
                .or(() -> frames.metadata().get(MetadataKey.START_TIME));
    }

    private void putGeometry(CinePixels pixels) {
        FrameShape shape = frames.shape();
        if (original == null
                || shape.width() != original.shape().width()
                || shape.height() != original.shape().height()) {
            setup.set("ImWidth", Math.min(shape.width(), 0xFFFF)).set("ImHeight", Math.min(shape.height(), 0xFFFF));
        }
        if (original == null) {
            setup.set("ImWidthAcq", shape.width()).set("ImHeightAcq", shape.height());
        }
        bitmap.set(CineHeader.WIDTH, shape.width())
                .set(CineHeader.HEIGHT, shape.height())
                .set(
                        CineHeader.BIT_COUNT,
                        (long) shape.channels() * shape.sampleType().bits())
                .set(CineHeader.PACKING, pixels.biCompression());
    }

    private void putDepth(CinePixels pixels) {
        int depth = pixels.bitDepth(frames.shape().bitDepth());
        if (depth != frames.shape().bitDepth()) {
            request.findings().drop("bit depth");
        }
        boolean wasP10 = original != null && original.pixels() == CinePixels.P10;
        if (original == null) {
            setup.set("RecBPP", depth)
                    .set("LowestFormatBPP", depth)
                    .set("Conv8Max", (1L << depth) - 1)
                    .set("WhiteLevel", (1L << depth) - 1);
        } else if (!wasP10 || pixels != CinePixels.P10 || !derivation.keepsValues()) {
            long black = wasP10 ? P10Table.valueOf(setup.get("BlackLevel")) : setup.get("BlackLevel");
            long white = wasP10 ? P10_WHITE_VALUE : setup.get("WhiteLevel");
            setup.set("BlackLevel", level(black)).set("WhiteLevel", level(white));
            if (!derivation.keepsValues()) {
                setup.set("Conv8Min", level(setup.get("Conv8Min"))).set("Conv8Max", level(setup.get("Conv8Max")));
            }
        }
        if (pixels == CinePixels.P10 && (!wasP10 || !derivation.keepsValues())) {
            long white = setup.get("WhiteLevel");
            setup.set("BlackLevel", P10Table.codeOf(setup.get("BlackLevel")))
                    .set("WhiteLevel", white == P10_WHITE_VALUE ? P10_WHITE_CODE : P10Table.codeOf(white));
        }
        int storedBits = pixels.storedBits(depth);
        setup.set("RealBPP", storedBits);
        bitmap.set(CineHeader.LEVELS, 1L << storedBits);
        if (storedBits < setup.get("LowestFormatBPP")) {
            setup.set("LowestFormatBPP", storedBits).set("LowestFormatQ", pixels.quality());
        }
    }

    /** A level goes the way that a sample of its value went. */
    private long level(long original) {
        return derivation.keepsValues()
                ? original
                : Math.max(0, Math.min(Samples.max(frames.shape()), (long)
                        derivation.values().applyAsDouble((double) original)));
    }

    private void putColor() {
        ColorLayout color = frames.shape().color();
        if (original == null || color != original.shape().color()) {
            file.set(CineHeader.COMPRESSION, color.isMosaic() ? CineHeader.RAW_COLOR : 0);
            // Interpolating does not change the filter that the camera had.
            boolean sameFilter = color == ColorLayout.RGB && setup.get("CFA") != 0;
            long heads = color == ColorLayout.MONO ? 0 : setup.get("CFA") & ~CineHeader.CFA_CODE_BITS;
            setup.set("CFA", sameFilter ? setup.get("CFA") : heads | CineHeader.cfaCode(color))
                    .set("bEnableColor", color == ColorLayout.MONO ? 0 : 1);
        }
    }

    private void putRate() throws IOException {
        Optional<Double> wanted = (original == null
                        ? frames.frameRate()
                        : frames.metadata().get(MetadataKey.FRAME_RATE))
                .map(rate -> rate * setup.decimation());
        double stored = setup.cameraRate().orElse(0.0);
        // Dividing by a step and multiplying again may be off in the last bit.
        if (original != null && Math.abs(wanted.orElse(0.0) - stored) <= stored * 1e-12) {
            return;
        }
        setup.setCameraRate(wanted, wanted.isPresent() ? wanted.get() : request.standInRate(Setup.STAND_IN_RATE));
        if (wanted.isPresent() && !setup.cameraRate().equals(wanted)) {
            request.findings().drop("the fraction of " + MetadataKey.FRAME_RATE);
        }
    }

    private void putMetadata() {
        Metadata metadata = frames.metadata();
        putText(MetadataKey.INSTRUMENT, Setup.field("CameraModel"));
        putText(MetadataKey.TELESCOPE, Setup.field("LensDescription"));
        putText(MetadataKey.DESCRIPTION, setup.descriptionField());
        if (request.changes(MetadataKey.EXPOSURE, original)) {
            setup.setExposure(metadata.get(MetadataKey.EXPOSURE).orElse(Duration.ZERO));
            if (setup.exposure().isEmpty() && metadata.get(MetadataKey.EXPOSURE).isPresent()) {
                request.findings().drop(MetadataKey.EXPOSURE.toString());
            }
        }
        if (request.changes(MetadataKey.ZONE_OFFSET, original)) {
            setup.set(
                    "RecordingTimeZone",
                    -metadata.get(MetadataKey.ZONE_OFFSET)
                            .orElse(ZoneOffset.UTC)
                            .getTotalSeconds());
        }
        if (request.changes(MetadataKey.PIXEL_SIZE, original)) {
            Optional<PixelSize> size = metadata.get(MetadataKey.PIXEL_SIZE);
            bitmap.set(CineHeader.X_PER_METER, perMeter(size.map(PixelSize::widthMicrons)))
                    .set(CineHeader.Y_PER_METER, perMeter(size.map(PixelSize::heightMicrons)));
        }
    }

    private void putText(MetadataKey<String> key, Field field) {
        if (request.changes(key, original)) {
            request.putText(key, setup.block(), field);
        }
    }

    private static long perMeter(Optional<Double> microns) {
        return microns.map(size -> Math.min(Integer.MAX_VALUE, Math.round(1e6 / size)))
                .orElse(0L);
    }
}
