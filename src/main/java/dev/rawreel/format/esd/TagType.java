package dev.rawreel.format.esd;

import dev.rawreel.format.ZeroStamps;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameInfo.Position;
import java.nio.ByteBuffer;
import java.time.Instant;

/** The tag after each element: its type, a spare word, whole seconds since 1970, and perhaps a position in metres. */
enum TagType {
    TIME(0x4152, 8),
    TIME_AND_POSITION(0x4142, 24);

    private final int id;
    private final int bytes;

    TagType(int id, int bytes) {
        this.id = id;
        this.bytes = bytes;
    }

    static TagType ofId(long id) {
        return id == TIME_AND_POSITION.id ? TIME_AND_POSITION : TIME;
    }

    int id() {
        return id;
    }

    int bytes() {
        return bytes;
    }

    /** A tag of another type, such as one that was wiped, says nothing. */
    FrameInfo parse(ByteBuffer tag, boolean zeroIsTime) {
        if (tag.getChar(0) != id) {
            return FrameInfo.EMPTY;
        }
        return FrameInfo.EMPTY
                .withTime(ZeroStamps.timeOf(Instant.ofEpochSecond(Integer.toUnsignedLong(tag.getInt(4))), zeroIsTime))
                .withPosition(this == TIME ? null : new Position(tag.getDouble(8), tag.getDouble(16)));
    }

    void put(ByteBuffer out, FrameInfo info) {
        out.putInt(id).putInt((int) info.time()
                .flatMap(EsdFormat.CAPABILITIES::storable)
                .orElse(Instant.EPOCH)
                .getEpochSecond());
        if (this == TIME_AND_POSITION) {
            Position position = info.position().orElse(new Position(0, 0));
            out.putDouble(position.x()).putDouble(position.y());
        }
    }
}
