package dev.rawreel.format.seq;

import dev.rawreel.io.text.HeaderText;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.ReadOptions.Packing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The description field: the user's text, and after it a tag for what the header has no documented place for, such as
 * {@code [rawreel bayer=rggb packing=lsb order=stored]}.
 *
 * @param storedOrder whether the frames are in order as stored, although their times step back
 */
record SeqDescription(String text, Optional<ColorLayout> bayer, Optional<Packing> packing, boolean storedOrder) {

    private static final String PLACEHOLDER = "No Description";
    private static final String TAG_START = "[rawreel ";
    private static final String STORED_ORDER = "order=stored";

    static SeqDescription parse(String field) {
        int start = field.endsWith("]") ? field.lastIndexOf(TAG_START) : -1;
        List<String> tags = start < 0
                ? List.of()
                : List.of(field.substring(start + TAG_START.length(), field.length() - 1)
                        .split(" "));
        String text = start < 0 ? field : field.substring(0, start).strip();
        Optional<ColorLayout> bayer = Optional.empty();
        Optional<Packing> packing = Optional.empty();
        for (ColorLayout layout : ColorLayout.values()) {
            bayer = layout.isMosaic() && tags.contains(tag(layout)) ? Optional.of(layout) : bayer;
        }
        for (Packing scheme : Packing.values()) {
            packing = tags.contains(tag(scheme)) ? Optional.of(scheme) : packing;
        }
        return new SeqDescription(text.equals(PLACEHOLDER) ? "" : text, bayer, packing, tags.contains(STORED_ORDER));
    }

    /** The field's content, with the text shortened if the tag would not fit after it. */
    String format() {
        int room = SeqHeader.DESCRIPTION.size() - Character.BYTES * (tag().length() + 1);
        return (HeaderText.decodeWide(HeaderText.encode(text, StandardCharsets.UTF_16LE, room)) + tag()).strip();
    }

    SeqDescription withText(String other) {
        return new SeqDescription(other, bayer, packing, storedOrder);
    }

    /** What follows the text, from the space on, or nothing. */
    String tag() {
        List<String> tags = new ArrayList<>();
        bayer.ifPresent(layout -> tags.add(tag(layout)));
        packing.ifPresent(scheme -> tags.add(tag(scheme)));
        if (storedOrder) {
            tags.add(STORED_ORDER);
        }
        // An empty tag keeps one that the text itself ends in from being believed.
        return tags.isEmpty() && !text.contains(TAG_START) ? "" : " " + TAG_START + String.join(" ", tags) + "]";
    }

    private static String tag(ColorLayout layout) {
        return layout.toString().replace('-', '=');
    }

    private static String tag(Packing scheme) {
        return "packing=" + scheme;
    }
}
