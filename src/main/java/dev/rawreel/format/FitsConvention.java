package dev.rawreel.format;

import java.util.Map;

/** A reader whose fields astronomy has FITS keywords for. */
public interface FitsConvention {
    /** The values by keyword: numbers, texts, booleans or lists of texts. */
    Map<String, Object> keywords();

    /** Whether {@link #keywords} say all that an item does. */
    boolean hasKeywordFor(Item item);
}
