package dev.rawreel.format.avi;

import dev.rawreel.codec.PaletteCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;

/** An open uncompressed AVI. Its frames have no times, since the file knows only how far apart they are. */
final class AviReader implements FormatReader {
    private final ByteSource source;
    private final AviHeader header;
    private final OtherChunks extras;
    private final AviPixels pixels;
    private final FrameShape shape;
    private final long[] offsets;
    private final long emptyFrames;
    private final int padding;
    private final boolean bottomUp;
    private final PixelCodec raster;
    private final Optional<Palettes> palettes;
    private final Optional<CaptureSettings> settings;
    private final Findings findings = new Findings();

    private AviReader(ByteSource source, AviHeader header, OtherChunks extras, FrameWalk walk, Options options)
            throws InputException {
        this.source = source;
        this.header = header;
        this.extras = extras;
        pixels = AviPixels.of(header).orElseThrow();
        offsets = walk.offsets();
        emptyFrames = walk.emptyFrames();
        boolean indexed = pixels.equals(AviPixels.INDEXED);
        palettes = Optional.of(walk.palettes()).filter(all -> indexed && !all.areRamps() && !all.areBlank());
        settings = CaptureSettings.beside(source, options.get(ReadOptions.CHARSET), findings);
        shape = CaptureSettings.marked(
                shapeOf(
                        source,
                        header,
                        pixels,
                        palettes.filter(all -> !all.areGrey()).isPresent()),
                settings);
        padding = Math.max(0, pixels.paddingIn(walk.firstSize(), shape));
        bottomUp = pixels.isBitmap() && header.bitmap().integer(AviHeader.HEIGHT) > 0;
        raster = AviPixels.padded(pixels.raster(shape, bottomUp), padding);
        walk.report(findings);
        if (walk.firstSize() > 0 && !pixels.isPlain(walk.firstSize(), shape)) {
            if (walk.firstSize() % shape.height() == 0) {
                throw source.error("its frames have " + walk.firstSize() / shape.height() + " bytes for each row of "
                        + pixels.rowBytes(shape) + ", so its header is wrong or the place of the surplus is unknown");
            }
            findings.warn(
                    Warning.Kind.GUESS,
                    "its chunks are longer than its frames, and the surplus is taken to follow the last row; check the picture with preview");
        }
        if (indexed && walk.palettes().areBlank()) {
            findings.warn(Warning.Kind.NOTICE, "its palette is all black, so the indexes are taken as grey");
        }
        if (!pixels.confirmed()) {
            findings.unconfirmed(AviPixels.spell(pixels.code()));
        }
        if (pixels.equals(AviPixels.BGRX)) {
            extras.name("the alpha channel");
        }
        if (emptyFrames > 0) {
            extras.name("the uneven intervals of " + Plurals.count(emptyFrames, "dropped frame"));
        }
        if (walk.firstSize() > (pixels.rowBytes(shape) + padding) * shape.height() + 1) {
            extras.name("the bytes after each frame");
        }
    }

    /** Empty if the pixels are not known. */
    static Optional<FormatReader> open(ByteSource source, AviHeader header, OtherChunks extras, Options options)
            throws InputException {
        AviPixels pixels = header.frames().flatMap(any -> AviPixels.of(header)).orElse(null);
        if (pixels == null) {
            return Optional.empty();
        }
        FrameShape shape = shapeOf(source, header, pixels, false);
        FrameWalk walk = walk(source, header, extras, pixels, size -> pixels.isPlain(size, shape));
        if (walk.offsets().length < walk.brokenFrames()) {
            FrameWalk lenient = walk(source, header, extras, pixels, size -> pixels.paddingIn(size, shape) >= 0);
            walk = lenient.offsets().length > walk.offsets().length ? lenient : walk;
        }
        if (pixels.bitCount() == Byte.SIZE
                && header.bitmap().integer(AviHeader.BIT_COUNT) == Short.SIZE
                && walk.firstSize() == 2L * shape.byteCount()) {
            throw source.error("its code " + AviPixels.spell(pixels.code()) + " means 8 bits, but its frames have 16");
        }
        Limits.check(source, "the size of a frame", Math.max(0, walk.firstSize()), Limits.STORED_FRAME_BYTES);
        return Optional.of(new AviReader(source, header, extras, walk, options));
    }

    /** The first chunk of a size that passes decides how the rows of all lie. */
    private static FrameWalk walk(
            ByteSource source, AviHeader header, OtherChunks extras, AviPixels pixels, LongPredicate passes)
            throws InputException {
        FrameShape shape = shapeOf(source, header, pixels, false);
        return new FrameWalk(
                source,
                header,
                extras,
                first -> passes.test(first)
                        ? size -> passes.test(size) && pixels.paddingIn(size, shape) == pixels.paddingIn(first, shape)
                        : null);
    }

    private static FrameShape shapeOf(ByteSource source, AviHeader header, AviPixels pixels, boolean colored)
            throws InputException {
        FieldBlock bitmap = header.bitmap();
        return Limits.shape(
                        source,
                        bitmap.integer(AviHeader.WIDTH),
                        Math.abs(bitmap.integer(AviHeader.HEIGHT)),
                        Samples.unsignedFor(pixels.depth()),
                        colored ? ColorLayout.RGB : pixels.color())
                .withBitDepth(pixels.depth());
    }

    @Override
    public ByteSource source() {
        return source;
    }

    @Override
    public String encoding() {
        return AviFormat.RAW;
    }

    @Override
    public Map<String, Object> header() {
        Map<String, Object> fields = new LinkedHashMap<>(extras.fields());
        fields.put("pixelFormat", pixels.name());
        fields.putAll(header.describe());
        fields.put("emptyFrames", emptyFrames);
        return fields;
    }

    @Override
    public Inventory inventory() {
        return extras.inventory();
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public boolean declaresColor() {
        return CaptureSettings.declaresColor(shape, settings);
    }

    @Override
    public Optional<CaptureSettings> settings() {
        return settings;
    }

    @Override
    public int frameCount() {
        return offsets.length;
    }

    @Override
    public FrameShape shape() {
        return shape;
    }

    Optional<Double> playingRate() {
        return header.playingRate();
    }

    @Override
    public Metadata metadata() {
        return CaptureSettings.ofVideo(header.rate(), settings);
    }

    @Override
    public FrameInfo info(int frame) {
        Objects.checkIndex(frame, frameCount());
        return FrameInfo.EMPTY;
    }

    @Override
    public PixelCodec codec(int frame) {
        return palettes.isEmpty()
                ? raster
                : AviPixels.padded(new PaletteCodec(bottomUp, palettes.get().of(frame)), padding);
    }

    @Override
    public long storedOffset(int frame) {
        return offsets[frame];
    }

    AviPixels pixels() {
        return pixels;
    }
}
