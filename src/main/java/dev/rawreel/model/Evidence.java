package dev.rawreel.model;

import java.util.Locale;

/** What shows that a file of the fixture suite is laid out as other programs lay theirs out. */
public enum Evidence {
    /** A file that a camera's own software or another program wrote has this layout. */
    REAL_FILE,

    /** The format's specification describes the layout, but no real file confirms it. */
    SPECIFICATION,

    /** It rests on rawreel's marks, its guess at a layout, or its way with damage. A reader may differ and be right. */
    CONVENTION;

    /** {@return the name as the manifest has it, such as {@code real-file}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
