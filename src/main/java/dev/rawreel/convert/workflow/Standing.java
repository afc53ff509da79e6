package dev.rawreel.convert.workflow;

/**
 * How the files that exist under an output's name compare with what today's input would give.
 *
 * @param reason a few words on what is wrong, with "it" for the output
 */
public record Standing(State state, String reason) {
    public static final Standing ABSENT = new Standing(State.ABSENT, "");
    public static final Standing COMPLETE = new Standing(State.COMPLETE, "");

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

    static Standing stale(String reason) {
        return new Standing(State.STALE, reason);
    }

    static Standing partial(String reason) {
        return new Standing(State.PARTIAL, reason);
    }

    static Standing different(String reason) {
        return new Standing(State.DIFFERENT, reason);
    }

    /** Whether writing the output again would mend it and lose nothing. */
    public boolean isRedoable() {
        return state == State.STALE || state == State.PARTIAL;
    }

    Standing orWorse(Standing other) {
        return other.state.compareTo(state) > 0 ? other : this;
    }
}
