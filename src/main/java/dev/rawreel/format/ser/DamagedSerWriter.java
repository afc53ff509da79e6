package dev.rawreel.format.ser;

import dev.rawreel.format.DamagedWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.Damage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Set;

/** Writes the faults of real SER files. */
final class DamagedSerWriter extends DamagedWriter {
    private final Set<Damage> faults;
    private final int frames;

    DamagedSerWriter(WriteRequest request, Set<Damage> faults) throws IOException {
        super(new SerWriter(request));
        this.faults = faults;
        frames = request.frames().frameCount();
    }

    /** The trailer is written on closing, as the final count is. */
    static boolean hasTrailer(Set<Damage> faults) {
        return Collections.disjoint(
                faults, Set.of(Damage.CUT_FRAME, Damage.ZERO_COUNT, Damage.STALE_COUNT, Damage.MISSING_TRAILER));
    }

    @Override
    protected void alterHeader(long offset, ByteBuffer piece) {
        if (faults.contains(Damage.ZERO_COUNT) || faults.contains(Damage.STALE_COUNT)) {
            new FieldBlock(piece)
                    .set(SerHeader.FRAME_COUNT, faults.contains(Damage.ZERO_COUNT) ? 0 : staleCount(frames));
        }
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        if (hasTrailer(faults)) {
            super.writeTrailer(out);
        }
    }
}
