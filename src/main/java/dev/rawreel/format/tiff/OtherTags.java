package dev.rawreel.format.tiff;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ORIENTATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_RESOLUTION_UNIT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_X_RESOLUTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_Y_RESOLUTION;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Sorts a page's tags into those that only lay it out, those that can move to another file, and the rest. */
final class OtherTags {
    /** Size, sample type, compression, strips, tiles and the tables of JPEG. */
    private static final Set<Integer> STRUCTURE = Set.of(
            254, 255, 256, 257, 258, 259, 266, 273, 277, 278, 279, 284, 292, 293, 297, 317, 322, 323, 324, 325, 338,
            339, 347, 512, 513, 514, 515, 519, 520, 521, 529, 530, 531, 532);

    private static final Set<Integer> LAYOUT =
            Set.of(256, 257, 258, 259, 262, 266, 273, 277, 278, 279, 284, 317, 322, 323, 324, 325, 339, 530);

    /** These hold offsets or, for ImageJ's metadata, words in the file's byte order. Our notes take the description's place. */
    private static final Set<Integer> FIXED =
            Set.of(270, 288, 289, 330, 400, 33628, 33629, 33630, 33631, 34412, 34665, 34853, 40965, 50838, 50839);

    /** Inversion, extremes, transfer function, palette and colour profile. */
    private static final Set<Integer> VALUES = Set.of(262, 280, 281, 301, 320, 340, 341, 34675);

    private static final Set<Integer> RESOLUTION = Set.of(TAG_X_RESOLUTION, TAG_Y_RESOLUTION, TAG_RESOLUTION_UNIT);

    private OtherTags() {}

    /**
     * The tags that say more than the model does.
     *
     * @param scaled whether the model has the page's scale
     * @param placed whether it has the offsets of X and Y too
     */
    static List<TiffEntry> of(TiffTags tags, boolean scaled, boolean placed) {
        boolean ours = tags.notes().isPresent();
        List<TiffEntry> others = new ArrayList<>();
        for (TiffEntry entry : tags.entries().values()) {
            int id = entry.id();
            boolean understood = STRUCTURE.contains(id)
                    || (RESOLUTION.contains(id) && (scaled || tags.hasNoResolution()))
                    || (scaled && StackScale.isTag(id) && !isOffset(tags, id, placed))
                    || (ours && (id == TAG_IMAGE_DESCRIPTION || (scaled && isScale(id))))
                    || (id == TAG_PHOTOMETRIC_INTERPRETATION && !tags.hasDisplayTable())
                    || (id == TAG_ORIENTATION && tags.number(id, 1) == 1);
            if (!understood) {
                others.add(entry);
            }
        }
        return others;
    }

    /** Whether a tag that says where or what the samples are has no value, so that a default must not stand in. */
    static boolean isUnreadableLayout(TiffEntry entry) {
        return LAYOUT.contains(entry.id()) && entry.count() > 0 && entry.numbers() == 0;
    }

    static boolean isMovable(TiffEntry entry) {
        return !FIXED.contains(entry.id()) && entry.isWhole() && entry.count() > 0 && !entry.isDirectory();
    }

    static boolean isScale(int id) {
        return RESOLUTION.contains(id) || StackScale.isTag(id);
    }

    static boolean speaksOfValues(int id) {
        return VALUES.contains(id);
    }

    private static boolean isOffset(TiffTags tags, int id, boolean placed) {
        return id >= StackScale.ORIGINS + (placed ? 2 : 0) && id < StackScale.STEPS && tags.real(id) != 0;
    }
}
