package dev.rawreel.format.seq;

import dev.rawreel.format.DamagedWriter;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.Damage;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;

/** Writes the faults of real SEQ files. */
final class DamagedSeqWriter extends DamagedWriter {
    private static final int EMPTY_SLOTS = 2;

    private final Set<Damage> faults;
    private final int frames;
    private final int oldestSlot;
    private int stride;

    DamagedSeqWriter(WriteRequest request, Set<Damage> faults) throws IOException {
        super(new SeqWriter(request));
        this.faults = faults;
        frames = request.frames().frameCount();
        oldestSlot = faults.contains(Damage.LOOP_ORDER) ? (frames + 2) / 3 % frames : 0;
        if (faults.contains(Damage.JPEG_RECORD)
                && !SeqPixels.named(request.encoding()).isCoded()) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    null,
                    "the damage " + Damage.JPEG_RECORD + " needs the encoding jpeg or png");
        }
    }

    @Override
    public int frameAt(int record) {
        return Math.floorMod(record - oldestSlot, frames);
    }

    @Override
    protected void alterHeader(long offset, ByteBuffer piece) {
        if (offset > 0) {
            return;
        }
        SeqHeader header = new SeqHeader(new FieldBlock(piece));
        stride = (int) header.get(SeqHeader.STRIDE);
        int count = (faults.contains(Damage.STALE_COUNT) ? staleCount(frames) : frames)
                + (faults.contains(Damage.UNFILLED_SLOTS) ? EMPTY_SLOTS : 0);
        // A recorder does not know that its clock stepped, so the tag that says so must go.
        SeqDescription tags = SeqDescription.parse(header.description());
        header.block()
                .set(SeqHeader.FRAME_COUNT, faults.contains(Damage.ZERO_COUNT) ? 0 : count)
                .set(SeqHeader.OLDEST_FRAME, header.version() >= 4 ? oldestSlot : 0)
                .setText(
                        SeqHeader.DESCRIPTION,
                        new SeqDescription(tags.text(), tags.bayer(), tags.packing(), false).format());
    }

    @Override
    protected void alterRecord(int frame, ByteBuffer record) {
        if (frame == middle(frames) && faults.contains(Damage.ZEROED_RECORDS)) {
            Buffers.putZeros(record, record.limit());
        } else if (frame == middle(frames) && faults.contains(Damage.JPEG_RECORD)) {
            record.putLong(0, -1);
        }
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        if (faults.contains(Damage.SURPLUS_SLOTS) || faults.contains(Damage.UNFILLED_SLOTS)) {
            out.writeTable(EMPTY_SLOTS, stride, (slot, row) -> Buffers.putZeros(row, stride));
        }
    }
}
