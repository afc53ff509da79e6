package dev.rawreel.format.cine;

import dev.rawreel.format.ZeroStamps;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.InputException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the tagged blocks say about each saved image. */
final class FrameRecords {

    private final ByteSource source;
    private final CineHeader header;
    private final List<TaggedBlock> blocks;

    FrameRecords(ByteSource source, CineHeader header, List<TaggedBlock> blocks) {
        this.source = source;
        this.header = header;
        this.blocks = blocks;
    }

    List<TaggedBlock> blocks() {
        return blocks;
    }

    /** Whether there is a block for every recorded image, saved or not. */
    boolean hasOldBlocks() {
        return find(TaggedBlock.OLD_TIMES) != null || find(TaggedBlock.OLD_SIGNALS) != null;
    }

    int recordBytes(TaggedBlock block) {
        return block.recordBytes(header.file().integer(CineHeader.IMAGE_COUNT));
    }

    /** An image's record in the first block of a per-image type. */
    Optional<ByteBuffer> record(int type, int image) throws InputException {
        TaggedBlock block = find(type);
        return block == null
                ? Optional.empty()
                : block.read(source, (long) image * recordBytes(block), recordBytes(block));
    }

    /** The stored time, or 0. */
    long time(int image) throws InputException {
        Optional<ByteBuffer> record = record(TaggedBlock.TIMES, image);
        record = record.isPresent() ? record : oldRecord(TaggedBlock.OLD_TIMES, image, 0, Long.BYTES);
        return record.isPresent() ? record.get().getLong(0) : 0;
    }

    FrameInfo info(int image, boolean zeroIsTime) throws InputException {
        Optional<ByteBuffer> exposure = record(TaggedBlock.EXPOSURES, image);
        // From software 477 on, the old block has the exposures after all its times.
        exposure = exposure.isPresent()
                ? exposure
                : oldRecord(TaggedBlock.OLD_TIMES, image, recordedCount() * Long.BYTES, Integer.BYTES);
        Optional<ByteBuffer> timeCode = record(TaggedBlock.TIME_CODES, image);
        return FrameInfo.EMPTY
                .withTime(ZeroStamps.timeOf(Time64.toInstant(time(image)), zeroIsTime))
                .withExposure(
                        exposure.isPresent() ? Time64.toExposure(exposure.get().getInt(0)) : null)
                .withFrameNumber(header.frameNumber(image))
                .withTimeCode(
                        timeCode.isPresent() ? TimeCodes.format(timeCode.get().getInt(0)) : null);
    }

    /** The rest, with whatever has no documented layout in hexadecimal. */
    Map<String, Object> fields(int image) throws InputException {
        Map<String, Object> fields = new LinkedHashMap<>();
        long time = time(image);
        if (time != 0) {
            fields.put(FrameField.IRIG.key(), (time & Time64.NOT_SYNCHRONIZED) == 0);
            fields.put(FrameField.EVENT.key(), (time & Time64.EVENT_OPEN) != 0);
        }
        record(TaggedBlock.TIME_CODES, image)
                .ifPresent(code -> fields.put(FrameField.USER_BITS.key(), Integer.toUnsignedLong(code.getInt(4))));
        record(TaggedBlock.RANGE_DATA, image).ifPresent(data -> fields.put(FrameField.RANGE_DATA.key(), hex(data)));
        record(TaggedBlock.BINARY_SIGNALS, image)
                .ifPresent(data -> fields.put(FrameField.BINARY_SIGNALS.key(), hex(data)));
        record(TaggedBlock.ANALOG_SIGNALS, image)
                .ifPresent(data -> fields.put(
                        FrameField.ANALOG_SIGNALS.key(),
                        IntStream.range(0, data.limit() / Short.BYTES)
                                .mapToObj(i -> (long) data.getShort(i * Short.BYTES))
                                .toList()));
        TaggedBlock signals = find(TaggedBlock.OLD_SIGNALS);
        if (signals != null) {
            oldRecord(signals.type(), image, 0, signals.recordBytes(recordedCount()))
                    .ifPresent(data -> fields.put(FrameField.OLD_SIGNALS.key(), hex(data)));
        }
        return fields;
    }

    private Optional<ByteBuffer> oldRecord(int type, int image, long start, int bytes) throws InputException {
        TaggedBlock block = find(type);
        long index = header.frameNumber(image) - header.file().integer(CineHeader.FIRST_RECORDED);
        return block == null || index < 0 || index >= recordedCount()
                ? Optional.empty()
                : block.read(source, start + index * bytes, bytes);
    }

    private long recordedCount() {
        return header.file().integer(CineHeader.RECORDED_COUNT);
    }

    private @Nullable TaggedBlock find(int type) {
        for (TaggedBlock block : blocks) {
            if (block.type() == type) {
                return block;
            }
        }
        return null;
    }

    private static String hex(ByteBuffer data) {
        return HexFormat.of().formatHex(Buffers.toArray(data));
    }
}
