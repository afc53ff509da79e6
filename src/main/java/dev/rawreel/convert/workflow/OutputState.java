package dev.rawreel.convert.workflow;

/**
 * How the files that exist under an output's name compare with what today's input would give.
 *
 * @param reason a few words on what is wrong, with "it" for the output
 */
public record OutputState(State state, String reason) {
    public static final OutputState ABSENT = new OutputState(State.ABSENT, "");
    public static final OutputState COMPLETE = new OutputState(State.COMPLETE, "");

    /** From best to worst, once any file exists. */
    public enum State {
        ABSENT,
        COMPLETE,
        /** It has all the frames, but a header or the restore file is not as it should be. */
        STALE,
        /** It has only some of the frames, and nothing else. */
        PARTIAL,
        /** It holds, or may hold, something that the input does not. */
        DIFFERENT
    }

    static OutputState stale(String reason) {
        return new OutputState(State.STALE, reason);
    }

    static OutputState partial(String reason) {
        return new OutputState(State.PARTIAL, reason);
    }

    static OutputState different(String reason) {
        return new OutputState(State.DIFFERENT, reason);
    }

    /** Whether writing the output again would mend it and lose nothing. */
    public boolean isRedoable() {
        return state == State.STALE || state == State.PARTIAL;
    }

    OutputState orWorse(OutputState other) {
        return other.state.compareTo(state) > 0 ? other : this;
    }
}
