package dev.rawreel.format.video;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.codec.ffmpeg.Ffmpeg;
import dev.rawreel.codec.ffmpeg.FfmpegProgram;
import dev.rawreel.codec.ffmpeg.FramePipe;
import dev.rawreel.format.CaptureSettings;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.Inventory;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** An open video. Its frames have no times, since a container knows only how far apart they are. */
final class VideoReader implements FormatReader, FramePipe.Decoding {

    private final VideoFile file;
    private final VideoScan scan;
    private final VideoPixels pixels;
    private final int frameCount;
    private final FramePipe pipe;
    private final FrameShape shape;

    /** ffmpeg makes up a black palette for a video that has none, whose indexes are its greys. */
    private final boolean lacksPalette;

    private final boolean dropsColor;
    private final Optional<CaptureSettings> settings;
    private final Findings findings = new Findings();

    VideoReader(VideoFile file, Options options) throws IOException {
        this.file = file;
        scan = new VideoScan(file);
        Optional<VideoPixels> luma = VideoPixels.lumaOf(scan.pixelFormat());
        boolean colored = luma.isPresent() && hasColor(luma.get());
        // A camera's grey or mosaic is in the Y plane, and the way through RGB would merge some of its levels.
        pixels = luma.filter(any -> !colored
                        || options.get(ReadOptions.BAYER)
                                .filter(ColorLayout::isMosaic)
                                .isPresent())
                .orElseGet(() -> VideoPixels.of(scan.pixelFormat()));
        dropsColor = colored && pixels.color() == ColorLayout.MONO;
        frameCount = Limits.frameCount(source(), scan.frames());
        Optional<String> damage = file.isCut() ? Optional.of("the file is cut") : scan.damage();
        damage.ifPresent(sign -> findings.warn(
                Warning.Kind.FRAMES_LOST,
                Plurals.count(frameCount, "frame") + " are read, but frames may be missing or wrong: " + sign));
        if (!scan.isLossless() || !pixels.exact()) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "its video is " + scan.codec() + " in " + scan.pixelFormat()
                            + (scan.isLossless() ? ", which is converted to RGB" : ", a lossy coding")
                            + ", so the samples are not the camera's own");
        }
        FrameShape decoded = Limits.shape(
                        source(), scan.width(), scan.height(), Samples.unsignedFor(pixels.bits()), pixels.color())
                .withBitDepth(pixels.bits());
        pipe = new FramePipe(name(), frameCount, pixels.pipedBytes(decoded), this);
        boolean grey = hasPalette() && frameCount > 0 && firstFrame(VideoReader::isGrey);
        lacksPalette = grey && firstFrame(VideoReader::isBlack);
        pipe.stop();
        if (lacksPalette) {
            findings.warn(Warning.Kind.NOTICE, "its palette is missing or all black, so the indexes are taken as grey");
        }
        settings = CaptureSettings.beside(source(), options.get(ReadOptions.CHARSET), findings);
        shape = CaptureSettings.marked(grey ? decoded.withColor(ColorLayout.MONO) : decoded, settings);
    }

    @Override
    public List<String> arguments() throws IOException {
        return arguments(pixels.wanted(), pixels.filters().toArray(String[]::new));
    }

    private List<String> arguments(String pixelFormat, String... filters) throws IOException {
        List<String> arguments = new ArrayList<>(file.inputArguments());
        arguments.addAll(FfmpegProgram.everyFrame(scan.width(), scan.height(), filters));
        arguments.addAll(List.of("-pix_fmt", pixelFormat, "-f", "rawvideo"));
        return arguments;
    }

    @Override
    public boolean isStrict() {
        return scan.isLossless()
                && findings.warnings().stream().noneMatch(warning -> warning.kind() == Warning.Kind.FRAMES_LOST);
    }

    @Override
    public ByteSource source() {
        return file.source();
    }

    @Override
    public String encoding() {
        return scan.codec();
    }

    @Override
    public Map<String, Object> header() {
        Map<String, Object> fields = scan.fields();
        fields.put("pixelFormat", scan.pixelFormat());
        return fields;
    }

    @Override
    public Inventory inventory() {
        Inventory inventory = Inventory.ofFields(scan.fields())
                .without(
                        "(?i)encoder|software|major_brand|minor_version|compatible_brands|handler_name|vendor_id|duration|cpb");
        // No note can stand in for a stream, so it has no text.
        scan.fields().keySet().stream()
                .filter(name -> name.matches("\\w+ stream \\d+"))
                .forEach(inventory::add);
        if (dropsColor) {
            inventory.add("the colour planes");
        }
        if (scan.isUneven()) {
            inventory.add("the uneven intervals between frames");
        }
        return VideoPixels.hasAlpha(scan.pixelFormat()) ? inventory.add("the alpha channel") : inventory;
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
        return frameCount;
    }

    @Override
    public FrameShape shape() {
        return shape;
    }

    @Override
    public Metadata metadata() {
        return CaptureSettings.ofVideo(scan.rate(), settings);
    }

    @Override
    public FrameInfo info(int frame) {
        return FrameInfo.EMPTY;
    }

    @Override
    public PixelCodec codec(int frame) {
        return pixels.codec();
    }

    @Override
    public long storedOffset(int frame) {
        return NO_OFFSET;
    }

    @Override
    public boolean isSequential() {
        return true;
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        pipe.read(frame, bytes -> {
            if (!hasPalette()) {
                pixels.store(bytes, into);
            } else if (shape.channels() == 3 || isGrey(bytes)) {
                lookUp(bytes, into);
            } else {
                throw source().error("starts grey, but frame " + frame + " has a palette of colours");
            }
        });
    }

    @Override
    public void stopDecoding() {
        pipe.stop();
        file.close();
    }

    /** Whether any U or V sample is off the middle of its range. It reads only as far as the first that is. */
    private boolean hasColor(VideoPixels luma) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-nostdin", "-v", "error"));
        arguments.addAll(arguments(luma.wanted(), luma.filters().get(0), "extractplanes=u+v[u][v];[u][v]vstack"));
        arguments.add("pipe:1");
        int middle = 1 << (luma.bits() - 1);
        byte[] grey = new byte[Buffers.PIECE_BYTES];
        for (int at = 0; at < grey.length; at++) {
            grey[at] = (byte) (luma.bits() > Byte.SIZE ? middle >> (at % 2 * Byte.SIZE) : middle);
        }
        try (Ffmpeg ffmpeg = Ffmpeg.start(arguments)) {
            byte[] piece = grey.clone();
            while (Arrays.equals(piece, grey)) {
                if (!ffmpeg.read(piece)) {
                    ffmpeg.finish();
                    break;
                }
            }
            return !Arrays.equals(piece, grey);
        }
    }

    private boolean hasPalette() {
        return pixels.wanted().equals(VideoPixels.PALETTE);
    }

    private boolean firstFrame(Predicate<byte[]> test) throws IOException {
        AtomicBoolean passes = new AtomicBoolean();
        pipe.read(0, bytes -> passes.set(test.test(bytes)));
        return passes.get();
    }

    private static boolean isBlack(byte[] frame) {
        return IntStream.iterate(frame.length - VideoPixels.PALETTE_BYTES, at -> at < frame.length, at -> at + 4)
                .allMatch(at -> (frame[at] | frame[at + 1] | frame[at + 2]) == 0);
    }

    /** The palette follows the indexes, as blue, green, red and alpha. */
    private static boolean isGrey(byte[] frame) {
        return IntStream.iterate(frame.length - VideoPixels.PALETTE_BYTES, at -> at < frame.length, at -> at + 4)
                .allMatch(at -> frame[at] == frame[at + 1] && frame[at] == frame[at + 2]);
    }

    private void lookUp(byte[] frame, ByteBuffer into) {
        int palette = frame.length - VideoPixels.PALETTE_BYTES;
        int channels = shape.channels();
        if (lacksPalette && isBlack(frame)) {
            into.put(0, frame, 0, palette);
            return;
        }
        byte[] row = new byte[shape.rowBytes()];
        for (int y = 0; y < shape.height(); y++) {
            for (int channel = 0; channel < channels; channel++) {
                for (int x = 0; x < shape.width(); x++) {
                    row[x * channels + channel] =
                            frame[palette + 4 * (frame[y * shape.width() + x] & 0xFF) + 2 - channel];
                }
            }
            into.put(y * row.length, row);
        }
    }
}
