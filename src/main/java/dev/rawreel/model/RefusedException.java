package dev.rawreel.model;

import org.jspecify.annotations.Nullable;

/** The work would change, guess or replace something that the caller has not allowed. */
public final class RefusedException extends RawreelException {
    private static final long serialVersionUID = 1L;

    /** Why the work was refused. */
    private final Reason reason;

    /**
     * Creates the exception.
     *
     * @param reason why the work is refused
     * @param file what it is about, such as a path, or null
     * @param problem the cause and any next step, in one line for a user
     * @param options the {@linkplain #options() options} that would let it go ahead
     */
    public RefusedException(Reason reason, @Nullable Object file, String problem, String... options) {
        super(file, problem, null, options);
        this.reason = reason;
    }

    /** {@return why the work was refused} */
    public Reason reason() {
        return reason;
    }

    /** The reasons for a refusal. */
    public enum Reason {
        /** The output exists, and overwriting was not allowed. */
        OUTPUT_EXISTS,
        /** The output's name is that of an input, an archive or a recording of another format. */
        OUTPUT_PROTECTED,
        /** A batch found an output that is incomplete, or whose input has changed. */
        OUTPUT_OUTDATED,
        /** No format has that name or extension, or two have. */
        UNKNOWN_FORMAT,
        /** An option does not suit the format, the frames or another option. */
        INVALID_OPTION,
        /** The samples lie outside the target's range. */
        VALUES_DO_NOT_FIT,
        /** Some samples have more bits than their frames declare. */
        SAMPLES_ABOVE_DEPTH,
        /** The encoding would change sample values. */
        WOULD_BE_LOSSY,
        /** The target holds one channel, and the frames are in colour or complex. */
        ONE_CHANNEL_ONLY,
        /** One file of the target holds one frame. */
        ONE_FRAME_ONLY,
        /** The frames have several shapes. */
        MIXED_SHAPES,
        /** The target or the edit cannot take frames of this shape. */
        UNSUITABLE_FRAMES,
        /** The output would pass a size limit of its format. */
        TOO_LARGE,
        /** A strict conversion would lose metadata. */
        METADATA_LOST,
        /** The original could not be rebuilt from such an output. */
        NOT_REVERSIBLE,
        /** The input does not say how to read it: its Bayer pattern, packing or true bit depth. */
        INPUT_NEEDS_OPTION,
        /** The job is for another format than that of the input. */
        WRONG_FORMAT,
        /** The input stands for several recordings. */
        AMBIGUOUS_INPUT,
        /** The recording has none of the frames that were asked for. */
        NO_SUCH_FRAMES,
        /** The frames show no planet to centre on. */
        NO_PLANET,
        /** The work needs frame times, and there are none. */
        NO_TIMES,
        /** There is no display to open a window on. */
        NO_DISPLAY
    }
}
