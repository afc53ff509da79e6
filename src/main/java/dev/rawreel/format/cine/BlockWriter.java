package dev.rawreel.format.cine;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.FrameInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the tagged blocks, cutting those with a record for each image to the frames that are written. */
final class BlockWriter {

    /**
     * A block to write.
     *
     * @param copied the original's block, if it is copied whole
     * @param recordBytes otherwise, the size of each frame's record
     */
    private record Planned(int type, @Nullable TaggedBlock copied, int recordBytes) {}

    private final FrameSource frames;
    private final Findings findings;
    private final @Nullable CineReader original;
    private final boolean allFrames;
    private final Duration shift;
    private final List<Planned> blocks = new ArrayList<>();

    BlockWriter(WriteRequest request, @Nullable CineReader original, boolean modernized) throws IOException {
        this.original = original;
        frames = request.frames();
        findings = request.findings();
        shift = request.timeShift();
        allFrames = original != null && request.hasAllFramesOf(original) && original.isComplete() && !modernized;
        if (original == null) {
            planNew();
        } else {
            original.records().blocks().forEach(block -> planFrom(original, block));
        }
        if (modernized) {
            // Readers of version 1 know only the blocks for saved images, and pims wants them first.
            addFirst(TaggedBlock.EXPOSURES, Integer.BYTES);
            addFirst(TaggedBlock.TIMES, Long.BYTES);
        }
        if (!allFrames) {
            checkFrames();
        }
    }

    long size() {
        return blocks.stream()
                .mapToLong(block -> TaggedBlock.HEADER_BYTES + contentBytes(block))
                .sum();
    }

    void write(ByteSink out) throws IOException {
        for (int i = 0; i < blocks.size(); i++) {
            Planned block = blocks.get(i);
            TaggedBlock copied = block.copied();
            // pims stops at the first block whose Reserved is 0.
            int more = i < blocks.size() - 1 ? 1 : 0;
            out.write(Buffers.allocate(TaggedBlock.HEADER_BYTES)
                    .putInt((int) (TaggedBlock.HEADER_BYTES + contentBytes(block)))
                    .putChar((char) block.type())
                    .putChar((char) (allFrames && copied != null ? copied.more() : more)));
            if (copied != null && original != null) {
                copy(original, copied, out);
            } else {
                out.writeTable(frames.frameCount(), block.recordBytes(), (frame, row) -> putRecord(block, frame, row));
            }
        }
    }

    /** The old block of times is for every recorded image, so it is never cut, but its times may have to move. */
    private void copy(CineReader reader, TaggedBlock block, ByteSink out) throws IOException {
        long recorded = reader.nativeHeader().file().integer(CineHeader.RECORDED_COUNT);
        int times = block.type() == TaggedBlock.OLD_TIMES && !shift.isZero()
                ? (int) Math.min(recorded, block.size() / Long.BYTES)
                : 0;
        out.writeTable(
                times,
                Long.BYTES,
                (image, row) -> row.putLong(Time64.shift(
                        reader.source()
                                .read(block.offset() + (long) image * Long.BYTES, Long.BYTES, "a time")
                                .getLong(0),
                        shift)));
        long done = (long) times * Long.BYTES;
        out.copy(reader.source(), block.offset() + done, block.size() - done);
    }

    /** pims opens no file without the first two, so they are written even if they hold only zeros. */
    private void planNew() throws IOException {
        blocks.add(new Planned(TaggedBlock.TIMES, null, Long.BYTES));
        blocks.add(new Planned(TaggedBlock.EXPOSURES, null, Integer.BYTES));
        if (frames.info(0).timeCode().flatMap(TimeCodes::parse).isPresent()) {
            blocks.add(new Planned(TaggedBlock.TIME_CODES, null, Long.BYTES));
        }
    }

    private void planFrom(CineReader reader, TaggedBlock block) {
        int recordBytes = reader.records().recordBytes(block);
        boolean stale = block.type() == TaggedBlock.TIMES && !shift.isZero();
        if ((allFrames && !stale) || !TaggedBlock.isPerImage(block.type()) || block.size() == 0) {
            blocks.add(new Planned(block.type(), block, 0));
        } else if (recordBytes > 0) {
            blocks.add(new Planned(block.type(), null, recordBytes));
        } else {
            // Signals whose bits run on from image to image cannot be cut: their bit order is not documented.
            findings.drop("tagged block " + block.type());
        }
    }

    private void checkFrames() throws IOException {
        boolean hasTimes = plans(TaggedBlock.TIMES);
        boolean hasExposures = plans(TaggedBlock.EXPOSURES);
        boolean hasTimeCodes = plans(TaggedBlock.TIME_CODES);
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            if (frames.origin(frame)
                    .filter(origin -> origin.reader().equals(original))
                    .isPresent()) {
                continue;
            }
            FrameInfo info = frames.info(frame);
            if (!hasTimes && info.time().isPresent()) {
                blocks.add(0, new Planned(TaggedBlock.TIMES, null, Long.BYTES));
                hasTimes = true;
            }
            if (info.exposure().isPresent()
                    && !(hasExposures && Time64.holdsExposure(info.exposure().get()))) {
                findings.drop("frame exposures");
            }
            if (info.timeCode().isPresent()
                    && !(hasTimeCodes && TimeCodes.parse(info.timeCode().get()).isPresent())) {
                findings.drop("time codes");
            }
        }
    }

    private boolean plans(int type) {
        return blocks.stream().anyMatch(block -> block.type() == type);
    }

    private void addFirst(int type, int recordBytes) {
        if (!plans(type)) {
            blocks.add(0, new Planned(type, null, recordBytes));
        }
    }

    private long contentBytes(Planned block) {
        return block.copied() == null
                ? (long) block.recordBytes() * frames.frameCount()
                : block.copied().size();
    }

    private void putRecord(Planned block, int frame, ByteBuffer out) throws IOException {
        Optional<Origin> origin = frames.origin(frame);
        if (origin.isPresent() && origin.get().reader() instanceof CineReader reader) {
            Optional<ByteBuffer> stored = reader.records()
                    .record(block.type(), reader.image(origin.get().frame()));
            if (stored.isPresent() && stored.get().limit() == block.recordBytes()) {
                boolean moves =
                        block.type() == TaggedBlock.TIMES && !shift.isZero() && block.recordBytes() == Long.BYTES;
                out.put(
                        moves
                                ? stored.get()
                                        .putLong(
                                                0,
                                                Time64.replace(
                                                        stored.get().getLong(0),
                                                        frames.info(frame).time()))
                                : stored.get());
                return;
            }
        }
        switch (block.type()) {
            case TaggedBlock.TIMES -> out.putLong(Time64.of(frames.info(frame).time()));
            case TaggedBlock.EXPOSURES ->
                out.putInt(Time64.ofExposure(frames.info(frame).exposure()));
            case TaggedBlock.TIME_CODES ->
                out.putInt(frames.info(frame)
                                .timeCode()
                                .flatMap(TimeCodes::parse)
                                .orElse(0))
                        .putInt(0);
            default -> Buffers.putZeros(out, block.recordBytes());
        }
    }
}
