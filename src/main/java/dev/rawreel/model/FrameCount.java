package dev.rawreel.model;

/** Which frames are read when a header's count and the file's content disagree. */
public enum FrameCount {
    /** Those that the header counts, without slots that were never filled. Any others are reported as lost. */
    AUTO,
    /** Those that the header counts, empty or not. */
    DECLARED,
    /** All that hold data, whatever the header counts. */
    ALL
}
