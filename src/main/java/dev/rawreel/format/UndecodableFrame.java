package dev.rawreel.format;

/** The cause of a failure that concerns one frame only, so that the others may still be read. */
public final class UndecodableFrame extends Exception {
    private static final long serialVersionUID = 1L;

    public UndecodableFrame(Throwable cause) {
        super(cause);
    }
}
