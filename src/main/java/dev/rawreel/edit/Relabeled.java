package dev.rawreel.edit;

import dev.rawreel.format.FrameSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.ReadOptions;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The same stored frames under another colour layout or with other metadata. */
public final class Relabeled extends ForwardingSource {

    private final FrameSource source;
    private final @Nullable ColorLayout color;
    private final UnaryOperator<Metadata> change;

    private Relabeled(FrameSource source, @Nullable ColorLayout color, UnaryOperator<Metadata> change) {
        this.source = source;
        this.color = color;
        this.change = change;
    }

    /** Gives every one-channel picture a layout. */
    public static FrameSource withColor(FrameSource source, ColorLayout color) {
        return new Relabeled(source, color, same -> same);
    }

    public static FrameSource withMetadata(FrameSource source, UnaryOperator<Metadata> change) {
        return new Relabeled(source, null, change);
    }

    /** Applies the options that mean the same for every format. */
    public static FrameSource withOverrides(FrameSource source, ReadOptions options) throws IOException {
        FrameSource frames =
                options.bayer().isPresent() ? withColor(source, options.bayer().get()) : source;
        if (options.zone().isEmpty()
                || source.frameCount() == 0
                || source.metadata().get(MetadataKey.ZONE_OFFSET).isPresent()) {
            return frames;
        }
        Optional<ZoneOffset> offset = source.info(0)
                .time()
                .map(options.zone().get().getRules()::getOffset)
                .filter(zone -> !zone.equals(ZoneOffset.UTC));
        return withMetadata(frames, metadata -> metadata.with(MetadataKey.ZONE_OFFSET, offset.orElse(null)));
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public FrameShape shape(int frame) {
        FrameShape shape = source.shape(frame);
        return color == null || shape.channels() > 1 || shape.oneDimensional() ? shape : shape.withColor(color);
    }

    @Override
    public Metadata metadata(int frame) {
        return change.apply(source.metadata(frame));
    }
}
