package dev.rawreel.model;

/** The order in which a recording's frames are given. */
public enum FrameOrder {
    /** As stored, unless the times show a loop recording, which then starts at its oldest frame. */
    AUTO,
    /** As they lie in the file. */
    STORED,
    /** By their times. A frame without one stays behind the frame before it, and jitter moves none. */
    TIME
}
