package dev.rawreel.check;

import java.util.Locale;

/** What a {@link PlainReader} can be told to get wrong, with a pattern for what may truly be said of the result. */
enum Mistake {
    SER_ROWS_FROM_BOTTOM("rows upside down"),
    SER_COLUMNS_FIRST("transposed: .*"),
    SER_FLAG_BELIEVED("bytes swapped"),
    SER_BGR_AS_RGB("red and blue swapped"),
    SER_COLOR_AS_PLANES("colour planes not interleaved"),
    SER_HEADER_PADDED_TO_184("data starts 6 bytes too late"),
    SER_SCALED_TO_16_BITS("bits shifted left by \\d"),
    SER_DEPTH_DIVIDED_BY_8("output ends .* too soon"),
    SER_LAST_FRAME_DROPPED("frames missing: .*"),
    SER_TRAILER_AS_SAMPLES("\\d+ bytes more after the last frame|extra frames: .*"),
    SER_ALWAYS_16_BITS_OUT("samples widened to 16-bit integers"),

    SEQ_ALWAYS_FROM_1024("every byte is 0"),
    SEQ_STRIDE_IS_PICTURE_AND_STAMP("only frame 0 is right"),
    SEQ_STRIDE_ALWAYS_8192("frames missing: .*|only frame 0 is right"),
    SEQ_COUNT_FROM_LENGTH("extra frames: .*"),
    SEQ_STAMP_AS_SAMPLES("8 bytes more after (each|the last) frame"),
    SEQ_BGR_AS_RGB("red and blue swapped"),
    SEQ_SPARE_BYTE_KEPT("(1 byte|2 bytes) more after each pixel"),
    SEQ_MSB_NOT_SHIFTED("bits shifted left by \\d"),
    SEQ_SWAP_IGNORED("bytes swapped"),
    SEQ_ROWS_FROM_BOTTOM("rows upside down"),
    SEQ_JPEG_AS_BGR("red and blue swapped"),
    SEQ_NEWEST_FIRST("frames out of order: .*"),

    CINE_ROWS_FROM_TOP("rows upside down"),
    CINE_PACKED_ROWS_FROM_BOTTOM("rows upside down"),
    CINE_NO_P10_TABLE("P10 table skipped"),
    CINE_P12L_THROUGH_TABLE(""),
    CINE_BITS_FROM_LOWEST(""),
    CINE_BGR_AS_RGB("red and blue swapped"),
    CINE_SCALED_TO_16_BITS("bits shifted left by \\d"),
    CINE_ANNOTATION_AS_SAMPLES("data starts \\d+ bytes too early"),
    CINE_ANNOTATION_ALWAYS_8("data starts \\d+ bytes too early|only frames? .* right"),
    CINE_ROWS_ALWAYS_TIGHT("row padding kept: .*"),
    CINE_ROWS_ALWAYS_PADDED("row padding assumed: .*"),
    CINE_FLIP_FLAGS_APPLIED("rows upside down|mirrored left to right|rows upside down; mirrored left to right"),

    SBIG_BIG_ENDIAN("bytes swapped"),
    SBIG_ROWS_FROM_BOTTOM("rows upside down"),
    SBIG_DATA_AFTER_END_MARK("data starts \\d+ bytes too early|every byte is 0"),
    SBIG_UNSIGNED_STEPS(""),
    SBIG_NO_ESCAPE(""),
    SBIG_BIG_ENDIAN_ESCAPE(""),
    SBIG_NO_RAW_ROWS(""),
    SBIG_STEPS_FROM_LAST_ESCAPE(""),
    SBIG_PEDESTAL_SUBTRACTED("every value \\d+ too low"),

    ESD_ROWS_FROM_TOP("rows upside down"),
    ESD_MIRRORED_NOT_FLIPPED("rows upside down; mirrored left to right|mirrored left to right"),
    ESD_SIDES_SWAPPED("width and height swapped"),
    ESD_ELEMENT_HEADER_PADDED("data starts 2 bytes too late"),
    ESD_SCAN_BY_COLUMNS("frames out of order: .*"),
    ESD_FLOATS_AS_DOUBLES("samples widened to 64-bit floats");

    /** Empty if no diagnosis fits. */
    final String truth;

    Mistake(String truth) {
        this.truth = truth;
    }

    String format() {
        return name().substring(0, name().indexOf('_')).toLowerCase(Locale.ROOT);
    }
}
