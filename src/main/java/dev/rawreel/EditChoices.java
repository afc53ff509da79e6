package dev.rawreel;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Flip;
import dev.rawreel.convert.edit.FrameChoice;
import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.convert.edit.Scaling;
import dev.rawreel.model.Channel;
import dev.rawreel.model.Metadata;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The edits that a {@link Conversion} has been told so far. */
final class EditChoices {
    final Set<Flip> flips = EnumSet.noneOf(Flip.class);
    Function<Metadata, Metadata> metadata = same -> same;
    FrameChoice frames = FrameRange.ALL;
    Picking picking = Picking.NONE;
    Scaling scaling = Scaling.NONE;

    @Nullable
    Crop crop;

    @Nullable
    Channel channel;

    @Nullable
    Integer bitDepth;

    boolean debayer;
    boolean rescale;

    Edits toEdits() {
        return new Edits(
                frames,
                crop,
                picking,
                Set.copyOf(flips),
                debayer,
                channel,
                bitDepth,
                rescale,
                metadata::apply,
                scaling);
    }

    void center(Picking.Window window) {
        picking = new Picking(window, picking.best());
    }
}
