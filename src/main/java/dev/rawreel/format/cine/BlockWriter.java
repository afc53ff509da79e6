package dev.rawreel.format.cine;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.FrameInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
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

    private static final int PIECE_BYTES = 4096;

    private final FrameSource frames;
    private final Findings findings;
    private final @Nullable CineReader original;
    private final FrameValues values;
    private final RecordedBlocks recorded;

    /** The types of the blocks that are written from the frames' fields. */
    private final Set<Integer> fromFields = new HashSet<>();

    private final boolean allFrames;
    private final Duration shift;
    private final List<Planned> blocks = new ArrayList<>();

    BlockWriter(WriteRequest request, @Nullable CineReader original, CineHeader header) throws IOException {
        boolean modernized = HeaderDraft.modernizes(request, original);
        this.original = original;
        frames = request.frames();
        findings = request.findings();
        shift = request.timeShift();
        values = new FrameValues(request);
        recorded = new RecordedBlocks(frames, values, header);
        allFrames = original != null
                && Stream.of(FrameField.values())
                        .noneMatch(field -> field != FrameField.ANNOTATION
                                && values.given(field).isPresent())
                && request.hasAllFramesOf(original)
                && original.isComplete()
                && !modernized;
        if (original == null) {
            planNew(request.setting(CineFormat.TIME_BLOCK).map(Integer::valueOf).orElse(TaggedBlock.TIMES));
        } else {
            original.records().blocks().forEach(block -> planFrom(original, block));
        }
        if (modernized) {
            // Readers of version 1 know only the blocks for saved images, and pims wants them first.
            addFirst(TaggedBlock.EXPOSURES, Integer.BYTES);
            addFirst(TaggedBlock.TIMES, Long.BYTES);
        }
        planFields();
        if (!allFrames) {
            checkFrames();
        }
        checkChoices(request);
    }

    /** The size of each frame's record in a block, or 0 if it has no such records. */
    int recordBytes(int type) {
        return blocks.stream()
                .filter(block -> block.type() == type)
                .mapToInt(block -> block.copied() == null
                        ? block.recordBytes()
                        : block.copied().recordBytes(frames.frameCount()))
                .findFirst()
                .orElse(0);
    }

    boolean isNew(int type) {
        return fromFields.contains(type);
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
            } else if (RecordedBlocks.isType(block.type())) {
                recorded.write(block.type(), block.recordBytes(), out);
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
                                .peek(block.offset() + (long) image * Long.BYTES, Long.BYTES, "a time")
                                .getLong(0),
                        shift)));
        // Records that have rotted become zeros, which stand for none.
        for (long done = (long) times * Long.BYTES; done < block.size(); done += PIECE_BYTES) {
            out.write(reader.source()
                    .peek(block.offset() + done, Math.min(PIECE_BYTES, block.size() - done), "a tagged block"));
        }
    }

    /** pims opens no file without the first two, so they are written even if they hold only zeros. */
    private void planNew(int timeBlock) throws IOException {
        if (timeBlock == TaggedBlock.OLD_TIMES) {
            recorded.requireAllFrames();
            blocks.add(new Planned(TaggedBlock.OLD_TIMES, null, Long.BYTES + Integer.BYTES));
        } else {
            blocks.add(new Planned(TaggedBlock.TIMES, null, Long.BYTES));
            blocks.add(new Planned(TaggedBlock.EXPOSURES, null, Integer.BYTES));
        }
        if (frames.info(0).timeCode().flatMap(TimeCodes::parse).isPresent()) {
            blocks.add(new Planned(TaggedBlock.TIME_CODES, null, Long.BYTES));
        }
    }

    /** A field gets a block if the user set it, or if every frame of a new file has it. */
    private void planFields() throws IOException {
        for (FrameField field : FrameField.values()) {
            OptionalInt bytes =
                    field.hasBlock() && (original == null || values.given(field).isPresent())
                            ? values.recordBytes(field)
                            : OptionalInt.empty();
            if (bytes.isPresent()) {
                if (RecordedBlocks.isType(field.block())) {
                    recorded.requireAllFrames();
                }
                blocks.removeIf(block -> block.type() == field.block());
                int later = (int) blocks.stream()
                        .takeWhile(block -> block.type() != TaggedBlock.TIME_CODES)
                        .count();
                blocks.add(later, new Planned(field.block(), null, bytes.getAsInt()));
                fromFields.add(field.block());
            }
        }
    }

    /** Refuses what the user asked for and these blocks cannot hold. */
    private void checkChoices(WriteRequest request) throws IOException {
        Optional<Integer> timeBlock = request.setting(CineFormat.TIME_BLOCK).map(Integer::valueOf);
        if (timeBlock.isPresent() && !plans(timeBlock.get())) {
            throw FieldValues.refusal(
                    frames.name() + ": a CINE keeps its own blocks, and has no block " + timeBlock.get(), "");
        }
        for (FrameField field : FrameField.values()) {
            if (values.given(field).isPresent() && !hasPlaceFor(field, frames.info(0))) {
                throw FieldValues.refusal(
                        frames.name() + ": " + field.key() + " is part of a frame's "
                                + (field == FrameField.USER_BITS ? "time code" : "time in block 1002")
                                + ", which it does not have",
                        "");
            }
        }
    }

    private boolean hasPlaceFor(FrameField field, FrameInfo info) {
        return switch (field) {
            case ANNOTATION -> true;
            case USER_BITS -> plans(TaggedBlock.TIME_CODES);
            case IRIG, EVENT -> Time64.of(info.time()) != 0 && (plans(TaggedBlock.TIMES) || original == null);
            default -> isNew(field.block());
        };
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
        boolean hasTimes = original == null || plans(TaggedBlock.TIMES);
        boolean hasExposures = original == null || plans(TaggedBlock.EXPOSURES);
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
            if (!info.fields().isEmpty()
                    && frames.origin(frame)
                            .filter(origin -> origin.reader() instanceof CineReader)
                            .isEmpty()) {
                checkFields(frame, info);
            }
        }
    }

    private void checkFields(int frame, FrameInfo info) throws IOException {
        for (FrameField field : FrameField.values()) {
            if (info.fields().containsKey(field.key())
                    && (values.of(field, frame).isEmpty() || !hasPlaceFor(field, info))) {
                findings.drop(field.key() + " that is "
                        + (values.of(field, frame).isEmpty() ? "not valid" : "not alike in all frames"));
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
                ? block.recordBytes() * (RecordedBlocks.isType(block.type()) ? recorded.count() : frames.frameCount())
                : block.copied().size();
    }

    private void putRecord(Planned block, int frame, ByteBuffer out) throws IOException {
        Optional<ByteBuffer> stored = isNew(block.type()) ? Optional.empty() : storedRecord(block, frame);
        switch (block.type()) {
            case TaggedBlock.TIMES ->
                out.putLong(stored.isPresent() ? keptTime(stored.get().getLong(0), frame) : values.time(frame));
            case TaggedBlock.EXPOSURES ->
                out.putInt(
                        stored.isPresent()
                                ? stored.get().getInt(0)
                                : Time64.ofExposure(frames.info(frame).exposure()));
            case TaggedBlock.TIME_CODES -> {
                out.putInt(
                        stored.isPresent()
                                ? stored.get().getInt(0)
                                : frames.info(frame)
                                        .timeCode()
                                        .flatMap(TimeCodes::parse)
                                        .orElse(0));
                out.put(values.of(FrameField.USER_BITS, frame).orElse(new byte[Integer.BYTES]));
            }
            default ->
                out.put(
                        isNew(block.type())
                                ? ByteBuffer.wrap(values.of(
                                                FrameField.ofBlock(block.type()).orElseThrow(), frame)
                                        .orElseThrow())
                                : stored.orElseGet(() -> ByteBuffer.allocate(block.recordBytes())));
        }
    }

    private Optional<ByteBuffer> storedRecord(Planned block, int frame) throws IOException {
        Optional<Origin> origin = frames.origin(frame);
        return origin.isPresent() && origin.get().reader() instanceof CineReader reader
                ? reader.records()
                        .record(block.type(), reader.image(origin.get().frame()))
                        .filter(stored -> stored.limit() == block.recordBytes())
                : Optional.empty();
    }

    private long keptTime(long stored, int frame) throws IOException {
        long time = shift.isZero()
                ? stored
                : Time64.replace(stored, frames.info(frame).time());
        return FrameValues.flagged(time, values.given(FrameField.IRIG), values.given(FrameField.EVENT));
    }
}
