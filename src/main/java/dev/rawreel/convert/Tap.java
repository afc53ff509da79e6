package dev.rawreel.convert;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Sees all that a {@link Pump} reads and writes, so that neither need be read again. Header and trailer come as to a sink. */
public interface Tap extends ByteSink {

    /**
     * A frame on its way.
     *
     * @param stored what its source stores
     * @param pixels what is written for that, at {@code pixelsAt} in its batch
     */
    record Passing(int frame, ByteBuffer stored, int pixelsAt, ByteBuffer pixels) {}

    /** Called on several threads at once, before the records of a batch are written. */
    void see(List<Passing> frames, ByteBuffer records, Scratch scratch, Job.Turn turn) throws IOException;

    /** Gives each file of a conversion its tap. */
    @FunctionalInterface
    interface PerFile {
        Tap of(int file, Pump pump);
    }
}
