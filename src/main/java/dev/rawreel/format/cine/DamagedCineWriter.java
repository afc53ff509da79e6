package dev.rawreel.format.cine;

import dev.rawreel.format.DamagedWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.Damage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/** Writes the faults of real CINE files. */
final class DamagedCineWriter extends DamagedWriter {
    private final Set<Damage> faults;
    private final int frames;
    private long tableOffset = Long.MAX_VALUE;

    DamagedCineWriter(WriteRequest request, Set<Damage> faults) throws IOException {
        super(new CineWriter(request));
        this.faults = faults;
        frames = request.frames().frameCount();
    }

    @Override
    protected void alterHeader(long offset, ByteBuffer piece) {
        if (offset == 0) {
            tableOffset = new FieldBlock(piece).integer(CineHeader.TABLE_OFFSET);
        } else if (offset >= tableOffset && faults.contains(Damage.ZEROED_OFFSETS)) {
            Buffers.putZeros(piece, piece.limit());
        }
    }

    @Override
    protected void alterRecord(int frame, ByteBuffer record) {
        if (frame == middle(frames) && faults.contains(Damage.ZEROED_RECORDS)) {
            Buffers.putZeros(record, record.limit());
        }
    }
}
