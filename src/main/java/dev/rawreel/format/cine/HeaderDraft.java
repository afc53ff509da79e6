package dev.rawreel.format.cine;

import dev.rawreel.codec.P10Table;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Field;
import dev.rawreel.io.FieldBlock;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.PixelSize;
import dev.rawreel.model.Warning;
import java.io.IOException;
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
    private static final int P10_BITS = 10;

    private final WriteRequest request;
    private final FrameSource frames;
    private final @Nullable CineReader original;
    private final FieldBlock file;
    private final FieldBlock bitmap;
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
    }

    /** Sets everything but the offsets and sizes. */
    CineHeader finish(CinePixels pixels, boolean sameLayout) throws IOException {
        request.setting(CineFormat.VERSION).ifPresent(version -> file.set(CineHeader.VERSION, Long.parseLong(version)));
        file.set(CineHeader.IMAGE_COUNT, frames.frameCount());
        if (original == null || !request.hasAllFramesOf(original) || !original.isComplete()) {
            putFrameNumbers();
        }
        if (!sameLayout) {
            putGeometry(pixels);
            putDepth(pixels);
        }
        putColor();
        putRate();
        putMetadata();
        return current();
    }

    private CineHeader current() {
        return new CineHeader(file, bitmap, setup);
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
        if (step != current().numberStep() || first % step != 0) {
            if (!setup.has(first % step == 0 ? "fDecimation" : "UndecFirst")) {
                setup = setup.extended(
                        original == null
                                ? frames.shape().bitDepth()
                                : original.shape().bitDepth());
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

    /** The time of frame number 0 if that is among the frames, and otherwise of the start. */
    private Optional<Instant> triggerTime(long first, long step) throws IOException {
        long frame = first < 0 && -first / step < frames.frameCount() ? -first / step : 0;
        return frames.info((int) frame).time().or(() -> frames.metadata().get(MetadataKey.START_TIME));
    }

    private void putGeometry(CinePixels pixels) {
        FrameShape shape = frames.shape();
        if (original == null
                || shape.width() != original.shape().width()
                || shape.height() != original.shape().height()) {
            // The display's crop rectangle belongs to the old size.
            setup.set("ImWidth", Math.min(shape.width(), 0xFFFF))
                    .set("ImHeight", Math.min(shape.height(), 0xFFFF))
                    .set("EnableCrop", 0);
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
        } else if (!wasP10 || pixels != CinePixels.P10) {
            long black = wasP10 ? P10Table.valueOf(setup.get("BlackLevel")) : setup.get("BlackLevel");
            long white = wasP10 ? P10_WHITE_VALUE : setup.get("WhiteLevel");
            int shift = frames.shape().bitDepth() - original.shape().bitDepth();
            setup.set("BlackLevel", (long) Math.scalb((double) black, shift))
                    .set("WhiteLevel", (long) Math.scalb((double) white, shift));
        }
        if (pixels == CinePixels.P10 && !wasP10) {
            long white = setup.get("WhiteLevel");
            setup.set("BlackLevel", P10Table.codeOf(setup.get("BlackLevel")))
                    .set("WhiteLevel", white == P10_WHITE_VALUE ? P10_WHITE_CODE : P10Table.codeOf(white));
        }
        int storedBits = pixels == CinePixels.P10 ? P10_BITS : depth;
        setup.set("RealBPP", storedBits);
        bitmap.set(CineHeader.LEVELS, 1L << storedBits);
        if (storedBits < setup.get("LowestFormatBPP")) {
            setup.set("LowestFormatBPP", storedBits)
                    .set("LowestFormatQ", pixels == CinePixels.P10 ? pixels.biCompression() : 0);
        }
    }

    private void putColor() {
        ColorLayout color = frames.shape().color();
        if (original == null || color != original.shape().color()) {
            file.set(CineHeader.COMPRESSION, color.isMosaic() ? CineHeader.RAW_COLOR : 0);
            setup.set("CFA", CineHeader.cfaCode(color)).set("bEnableColor", color == ColorLayout.MONO ? 0 : 1);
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
        setup.setCameraRate(wanted);
        if (wanted.isEmpty() && frames.frameCount() > 1) {
            request.findings()
                    .warn(
                            Warning.Kind.GUESS,
                            "the frame rate is unknown but CINE readers need one, so they will show "
                                    + Setup.STAND_IN_RATE + "; --set frameRate=N gives it");
        } else if (wanted.isPresent() && !setup.cameraRate().equals(wanted)) {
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
