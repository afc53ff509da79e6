package dev.rawreel.format.cine;

import dev.rawreel.format.Display;
import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The camera's settings. The structure grew with the software, and a field exists only if Length reaches it. */
record Setup(FieldBlock block) {

    /** "ST". */
    static final int MARK = 0x5453;

    private static final String CREATOR = "rawreel";
    private static final String CREATOR_OF_EDITED = "rawreel, edited";

    /** The software version whose layout a full SETUP has. */
    private static final int LAYOUT_VERSION = 804;

    /** What the vendor's program shows for a missing rate. ffmpeg would take 90000. */
    static final int STAND_IN_RATE = 10;

    static Field field(String name) {
        return SetupFields.TABLE.get(name);
    }

    /** A full SETUP in which every adjustment is neutral. */
    static Setup blank() {
        Setup setup = new Setup(new FieldBlock(SetupFields.FULL_LENGTH));
        setup.set("Mark", MARK)
                .set("Length", SetupFields.FULL_LENGTH)
                .set("SoftwareVersion", LAYOUT_VERSION)
                .set("AspectRatio", 1)
                .set("SamplesPerImage", 1)
                .set("Decimation", 1)
                .set("bMetaWB", 1)
                .set("WBType", 1);
        setup.block.setText(field("CreatedBy"), CREATOR);
        for (String name : List.of(
                "WBGain",
                "WBView",
                "fGain",
                "fSaturation",
                "fGamma",
                "fChroma",
                "fGain16_8",
                "fGainR",
                "fGainG",
                "fGainB",
                "fToe",
                "fDecimation")) {
            for (int i = 0; i < field(name).count(); i++) {
                setup.block.setReal(field(name), i, 1);
            }
        }
        for (int diagonal = 0; diagonal < 9; diagonal += 4) {
            setup.block.setReal(field("cmUser"), diagonal, 1).setReal(field("cmCalib"), diagonal, 1);
        }
        return setup;
    }

    /** This SETUP at full length, with each added field derived from the older one that it replaced. */
    Setup extended(int bitDepth, CinePixels pixels) {
        long contrast = get("Contrast");
        Setup defaults = blank().set("WhiteLevel", (1L << bitDepth) - 1)
                .set("RealBPP", bitDepth)
                .set("RecBPP", bitDepth)
                .set("LowestFormatBPP", pixels.storedBits(bitDepth))
                .set("LowestFormatQ", pixels.quality())
                .set("bMetaWB", 0);
        defaults.block
                .setText(field("CreatedBy"), "")
                .setText(field("Description"), description())
                .setReal(field("dFrameRate"), cameraRate().orElse(0.0))
                .setReal(field("fOffset"), get("Bright") / 1000.0)
                .setReal(field("fGain"), 1 + contrast * (contrast < 0 ? 0.009 : 0.09))
                .setReal(field("fGamma"), get("Gamma") == 34 ? 1 / 0.45 : StrictMath.pow(10, get("Gamma") / 100.0))
                .setReal(field("fSaturation"), 1 + get("Saturation") / 100.0)
                .setReal(field("fHue"), (double) get("Hue"));
        byte[] bytes = defaults.block.toBytes();
        System.arraycopy(block.toBytes(), 0, bytes, 0, block.size());
        return new Setup(new FieldBlock(Buffers.wrap(bytes))).set("Length", bytes.length);
    }

    boolean has(String name) {
        return block.has(field(name));
    }

    /** An integer field, or 0 if this SETUP ends before it. */
    long get(String name) {
        return has(name) ? block.integer(field(name)) : 0;
    }

    /** Sets an integer field, unless this SETUP ends before it. */
    Setup set(String name, long value) {
        block.set(field(name), value);
        return this;
    }

    boolean isOurs() {
        return isDerived() || text("CreatedBy").equals(CREATOR_OF_EDITED);
    }

    /** Whether our writer worked the trigger, the counts and the levels out from the frames, so that they add nothing. */
    boolean isDerived() {
        return text("CreatedBy").equals(CREATOR);
    }

    void markEdited() {
        if (isDerived()) {
            block.setText(field("CreatedBy"), CREATOR_OF_EDITED);
        }
    }

    /** The rate at which the camera ran. */
    Optional<Double> cameraRate() {
        double rate = real("dFrameRate");
        if (!(rate > 0 && Double.isFinite(rate)) && !isOurs()) {
            rate = (double) (get("FrameRate") > 0 ? get("FrameRate") : get("FrameRate16"));
        }
        return rate > 0 && Double.isFinite(rate) ? Optional.of(rate) : Optional.empty();
    }

    void setCameraRate(Optional<Double> rate, double shown) {
        long rounded = Math.max(1, Math.round(shown));
        block.setReal(field("dFrameRate"), rate.orElse(0.0));
        set("FrameRate", Math.min(rounded, Integer.MAX_VALUE)).set("FrameRate16", Math.min(rounded, 0xFFFF));
    }

    /** How many of the camera's frames lie between two saved ones. The field called Decimation is something else. */
    double decimation() {
        double factor = real("fDecimation");
        return factor > 0 && Double.isFinite(factor) ? factor : 1;
    }

    Optional<Duration> exposure() {
        long micros = get("Shutter") > 0 ? get("Shutter") : get("Shutter16");
        long nanos = get("ShutterNs") > 0 ? get("ShutterNs") : micros * 1000;
        return nanos > 0 ? Optional.of(Duration.ofNanos(nanos)) : Optional.empty();
    }

    /** An exposure that is too long for the newest field is left to the older one, in microseconds. */
    void setExposure(Duration exposure) {
        long nanos = exposure.toSeconds() <= 0xFFFF_FFFFL / 1_000_000 - 1 ? Math.max(0, exposure.toNanos()) : 0;
        set("ShutterNs", nanos <= 0xFFFF_FFFFL ? nanos : 0)
                .set("Shutter", nanos / 1000)
                .set("Shutter16", Math.min(nanos / 1000, 0xFFFF));
    }

    Field descriptionField() {
        return field(has("Description") ? "Description" : "DescriptionOld");
    }

    Metadata metadata() {
        long west = get("RecordingTimeZone");
        boolean hasZone = west != 0 && Math.abs(west) <= ZoneOffset.MAX.getTotalSeconds();
        Optional<Double> rate = cameraRate();
        return Metadata.EMPTY
                .with(MetadataKey.INSTRUMENT, text("CameraModel"))
                .with(MetadataKey.TELESCOPE, text("LensDescription"))
                .with(MetadataKey.DESCRIPTION, description())
                .with(MetadataKey.FRAME_RATE, rate.isPresent() ? rate.get() / decimation() : null)
                .with(MetadataKey.EXPOSURE, exposure().orElse(null))
                .with(MetadataKey.ZONE_OFFSET, hasZone ? ZoneOffset.ofTotalSeconds((int) -west) : null);
    }

    /** The left, top, right and bottom pixel of a rectangle, or nothing if it does not lie within frames of a shape. */
    List<Integer> rectangle(String name, FrameShape shape) {
        List<Integer> sides = has(name)
                ? IntStream.range(0, 4)
                        .mapToObj(i -> block.number(field(name), i).intValue())
                        .toList()
                : List.of(0, 0, -1, -1);
        boolean inside = sides.get(0) >= 0
                && sides.get(1) >= 0
                && sides.get(0) <= sides.get(2)
                && sides.get(1) <= sides.get(3)
                && sides.get(2) <= shape.width()
                && sides.get(3) <= shape.height()
                && sides.get(0) < shape.width()
                && sides.get(1) < shape.height();
        return inside
                ? List.of(
                        sides.get(0),
                        sides.get(1),
                        Math.min(sides.get(2), shape.width() - 1),
                        Math.min(sides.get(3), shape.height() - 1))
                : List.of();
    }

    /** White balance is left to the display only in raw files, and only since the software that says so. */
    Display display(FrameShape shape) {
        boolean balanced = shape.color().isMosaic() && get("bMetaWB") != 0;
        List<Integer> crop = get("EnableCrop") == 0 ? List.of() : rectangle("CropRect", shape);
        return new Display(
                balanced ? whiteBalance(0) : 1,
                balanced ? whiteBalance(1) : 1,
                !crop.isEmpty() && !crop.equals(List.of(0, 0, shape.width() - 1, shape.height() - 1)),
                get("bFlipH") != 0,
                get("bFlipV") != 0,
                get("Rotate") % 90 == 0 ? Math.floorMod(get("Rotate") / 90, 4) : 0);
    }

    private double whiteBalance(int index) {
        double gain = block.number(field("WBGain"), index).doubleValue();
        return gain > 0 && Double.isFinite(gain) ? gain : 1;
    }

    private String description() {
        return block.text(descriptionField());
    }

    private double real(String name) {
        return has(name) ? block.real(field(name)) : 0;
    }

    private String text(String name) {
        return has(name) ? block.text(field(name)) : "";
    }
}
