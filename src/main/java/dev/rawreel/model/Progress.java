package dev.rawreel.model;

/** Follows a long job and can cancel it. Calls never overlap, but may come from any thread. */
@FunctionalInterface
public interface Progress {

    /** Ignores progress and never cancels. */
    Progress NONE = (step, done, total) -> true;

    /**
     * Reports how far a step has come. A job may have several steps, each counting from zero.
     *
     * @param step a word for people, such as {@code converting}
     * @param done bytes handled so far
     * @param total bytes that the step will handle
     * @return true to go on, false to end the job with a {@link CancelledException}
     */
    boolean update(String step, long done, long total);
}
