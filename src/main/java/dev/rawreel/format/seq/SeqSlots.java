package dev.rawreel.format.seq;

import dev.rawreel.format.Findings;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.ZeroStamps;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Where a SEQ file's frames are, in stored order. After each picture comes a tail that starts with its time stamp. */
interface SeqSlots {
    int count();

    /** The offset of the first slot. */
    long start();

    /** The bytes in front of each picture, which start with the record's length. */
    int prefixBytes();

    long pictureOffset(int slot);

    long tailOffset(int slot);

    long tailBytes();

    default ByteBuffer stamp(ByteSource source, int slot) throws InputException {
        return SeqStamps.read(source, tailOffset(slot), tailBytes());
    }

    /** How many slots to read if more are filled than the header counts. Those of an earlier recording may follow. */
    default int pastCount(ByteSource source, int declared, int filled, Options options, Findings findings)
            throws IOException {
        int recorded = Timeline.continuing(
                declared,
                filled,
                slot -> Optional.ofNullable(ZeroStamps.timeOf(SeqStamps.toInstant(stamp(source, slot)), false)));
        return (int) findings.framesUncounted("AllocatedFrames", declared, recorded, filled, options);
    }
}
