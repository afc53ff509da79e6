package dev.rawreel.convert.edit;

import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.FrameOrder;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The same stored frames under another colour layout or depth, or with other metadata. */
public final class Relabeled extends ForwardingSource {
    private final FrameSource source;
    private final UnaryOperator<FrameShape> relabel;
    private final UnaryOperator<Metadata> change;

    private Relabeled(FrameSource source, UnaryOperator<FrameShape> relabel, UnaryOperator<Metadata> change) {
        this.source = source;
        this.relabel = relabel;
        this.change = change;
    }

    /** Gives every one-channel picture a layout. */
    public static FrameSource withColor(FrameSource source, ColorLayout color) {
        return new Relabeled(
                source,
                shape -> shape.channels() > 1 || shape.oneDimensional() ? shape : shape.withColor(color),
                same -> same);
    }

    public static FrameSource withMetadata(FrameSource source, UnaryOperator<Metadata> change) {
        return new Relabeled(source, same -> same, change);
    }

    /** The frames of files that follow one another, under the options that mean the same for every format. */
    public static FrameSource read(List<FormatReader> files, Options options) throws IOException {
        List<FrameSource> parts = new ArrayList<>();
        for (FrameSource part : ClockChange.of(files, options)) {
            parts.add(withOverrides(part, options));
        }
        return Joined.of(parts);
    }

    /** Applies the options that mean the same for every format. */
    public static FrameSource withOverrides(FrameSource source, Options options) throws IOException {
        FrameSource frames =
                options.valueOf(ReadOptions.FRAME_ORDER) == FrameOrder.TIME ? Reordered.byTime(source) : source;
        frames = options.valueOf(ReadOptions.TIME_SHIFT).isZero()
                ? frames
                : Shifted.of(frames, options.valueOf(ReadOptions.TIME_SHIFT));
        if (EqualChannels.holdRawFrames(source)) {
            frames = withColor(
                    new Edited(frames, new EqualChannels()),
                    options.get(ReadOptions.BAYER).orElse(ColorLayout.BAYER_UNKNOWN));
        } else if (options.has(ReadOptions.BAYER)) {
            frames = withMosaic(frames, options.valueOf(ReadOptions.BAYER));
        }
        frames = options.has(ReadOptions.DEPTH) ? withDepth(frames, options.valueOf(ReadOptions.DEPTH)) : frames;
        if (!options.has(ReadOptions.ZONE)
                || source.frameCount() == 0
                || source.metadata().get(MetadataKey.ZONE_OFFSET).isPresent()) {
            return frames;
        }
        Optional<ZoneOffset> offset = frames.firstSoundTime()
                .map(options.valueOf(ReadOptions.ZONE).getRules()::getOffset)
                .filter(zone -> !zone.equals(ZoneOffset.UTC));
        return withMetadata(frames, metadata -> metadata.with(MetadataKey.ZONE_OFFSET, offset.orElse(null)));
    }

    /** Colour frames must have three equal channels. The first is tried at once, and each other when it is read. */
    private static FrameSource withMosaic(FrameSource source, ColorLayout color) throws IOException {
        if (!color.isMosaic() || source.shapes().stream().allMatch(shape -> shape.channels() == 1)) {
            return withColor(source, color);
        }
        FrameSource planes = new Edited(source, new EqualChannels());
        try {
            if (source.frameCount() > 0) {
                planes.frame(0);
            }
        } catch (InputException unreadable) {
            // Whoever reads that frame will hear of it, and may go on without it.
        }
        return withColor(planes, color);
    }

    public static FrameSource withDepth(FrameSource source, int bits) throws RefusedException {
        for (FrameShape shape : source.shapes()) {
            if (!shape.sampleType().isUnsigned() || bits > shape.sampleType().bits()) {
                throw new RefusedException(
                        Reason.INVALID_OPTION,
                        source.name(),
                        "its " + shape.sampleType() + " samples cannot have a depth of " + bits + " bits");
            }
        }
        return new Relabeled(source, shape -> shape.withBitDepth(bits), same -> same);
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public FrameShape shape(int frame) {
        return relabel.apply(source.shape(frame));
    }

    @Override
    public Metadata metadata(int frame) {
        return change.apply(source.metadata(frame));
    }
}
