package dev.rawreel.format.seq;

import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;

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
        return Stamps.read(source, tailOffset(slot), tailBytes());
    }
}
