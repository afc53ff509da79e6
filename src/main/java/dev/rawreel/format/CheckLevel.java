package dev.rawreel.format;

import dev.rawreel.io.ByteSource;

/** How much of a file a reader looks at before it says which frames are whole. */
public enum CheckLevel {
    /** For a caller that may read only a few frames: in a large file, a frame's framing is checked when it is read. */
    SAMPLE,
    /** The framing of every frame, unless the source is costly. */
    FRAMING,
    /** Likewise even if that costs as much as reading them all, as in a compressed file. */
    SALVAGE;

    /** A smaller file is checked whole even when a sample would do. */
    private static final long SMALL_FILE = 64 << 20;

    private static final int SAMPLED_FRAMES = 32;

    /** Every how many frames the framing is checked. */
    public int step(ByteSource source, int frames) {
        if (source.isCostly() && this != SALVAGE) {
            return Math.max(1, frames);
        }
        return this == SAMPLE && source.length() > SMALL_FILE ? Math.max(1, frames / SAMPLED_FRAMES) : 1;
    }
}
