package dev.rawreel.format.cine;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.Limits;
import dev.rawreel.model.RefusedException;
import java.io.IOException;

/** Writes the two old blocks, which have a record for every image that the camera recorded. Unsaved images get zeros. */
final class RecordedBlocks {

    private final FrameSource frames;
    private final FrameValues values;
    private final long recorded;

    /** The first frame's place among the recorded images. */
    private final long first;

    private final long step;

    RecordedBlocks(FrameSource frames, FrameValues values, CineHeader header) {
        this.frames = frames;
        this.values = values;
        recorded = header.file().integer(CineHeader.RECORDED_COUNT);
        first = header.frameNumber(0) - header.file().integer(CineHeader.FIRST_RECORDED);
        step = header.numberStep();
    }

    static boolean isType(int type) {
        return type == TaggedBlock.OLD_TIMES || type == TaggedBlock.OLD_SIGNALS;
    }

    long count() {
        return recorded;
    }

    void requireAllFrames() throws RefusedException {
        if (first < 0 || first + (frames.frameCount() - 1) * step >= recorded || recorded > Limits.FRAME_COUNT) {
            throw FieldValues.refusal(
                    "the old blocks of a CINE need FirstMovieImage and TotalImageCount to cover every frame, and at most "
                            + Limits.FRAME_COUNT + " images",
                    "");
        }
    }

    void write(int type, int recordBytes, ByteSink out) throws IOException {
        if (type == TaggedBlock.OLD_SIGNALS) {
            writeTable(
                    recordBytes,
                    out,
                    (frame, row) ->
                            row.put(values.of(FrameField.OLD_SIGNALS, frame).orElseThrow()));
        } else {
            writeTable(Long.BYTES, out, (frame, row) -> row.putLong(values.time(frame)));
            writeTable(
                    Integer.BYTES,
                    out,
                    (frame, row) ->
                            row.putInt(Time64.ofExposure(frames.info(frame).exposure())));
        }
    }

    private void writeTable(int bytes, ByteSink out, ByteSink.Row ofFrame) throws IOException {
        out.writeTable((int) recorded, bytes, (image, row) -> {
            long offset = image - first;
            if (offset >= 0 && offset % step == 0 && offset / step < frames.frameCount()) {
                ofFrame.put((int) (offset / step), row);
            } else {
                Buffers.putZeros(row, bytes);
            }
        });
    }
}
