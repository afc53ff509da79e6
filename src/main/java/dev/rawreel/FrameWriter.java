package dev.rawreel;

import dev.rawreel.convert.capture.Appender;
import dev.rawreel.convert.workflow.Outcome;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.Frame;
import dev.rawreel.model.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Takes the frames of a capture loop, each once, without knowing how many will come. Its methods may be called from any thread, a shutdown
 * hook included.
 *
 * <p>A SER or SEQ grows under its own name. If the program is killed, the file opens with every frame that was appended, although a SER
 * has then lost their times. Any other output, and a compressed one, is written on closing; until then its frames wait beside it
 * in {@code NAME.frames}, or {@code NAME.2.frames} and so on if that exists. After a kill, that file can be opened and converted.
 */
public final class FrameWriter implements Closeable {
    private final Appender appender;
    private List<Warning> warnings = List.of();
    private int frameCount;
    private boolean closed;

    FrameWriter(Appender appender) {
        this.appender = appender;
    }

    /**
     * Adds a frame. After a failure the earlier ones are kept, and the writer must still be closed.
     *
     * @param frame the frame, with its time if it has one
     * @throws IOException if the format cannot hold it exactly, or it cannot be written
     * @throws IllegalArgumentException if its shape is not the first frame's
     * @throws IllegalStateException if this is closed
     */
    public synchronized void append(Frame frame) throws IOException {
        if (closed) {
            throw new IllegalStateException("the writer is closed");
        }
        Interruptible.run(() -> appender.append(frame));
        frameCount++;
    }

    /** {@return how many frames have been appended} */
    public synchronized int frameCount() {
        return frameCount;
    }

    /** {@return what the format could not hold, which is known once this is closed} */
    public synchronized List<Warning> warnings() {
        return warnings;
    }

    /** Completes the output and flushes it to disk. Without a frame, no file is made. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            warnings = appender.finish().map(Outcome::warnings).orElse(List.of());
        }
    }
}
