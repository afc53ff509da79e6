package dev.rawreel.model;

/** A {@link Progress} listener asked to stop, or the thread was interrupted. No output was written. */
public final class CancelledException extends RawreelException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public CancelledException() {
        super(null, "cancelled; nothing was written", null);
    }
}
