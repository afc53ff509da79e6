package dev.rawreel.model;

/** Which frames are read when a header's count and the file's content disagree. */
public enum FrameCount {
    /** Those that the file shows to be recorded: also past a count that is too low, and without slots that were never filled. */
    AUTO,
    /** Those that the header counts, empty or not. */
    DECLARED,
    /** All that hold data, whatever the header counts. */
    ALL
}
