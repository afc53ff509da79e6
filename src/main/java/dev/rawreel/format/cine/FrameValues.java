package dev.rawreel.format.cine;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.format.header.FieldValues;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;

/** The {@link FrameField}s to write where no stored record is kept: the user's value for all frames, or each frame's own. */
final class FrameValues {

    private final FrameSource frames;
    private final FieldValues given;

    FrameValues(WriteRequest request) {
        frames = request.frames();
        given = request.fields();
    }

    Optional<byte[]> given(FrameField field) {
        return given.bytes(field.key());
    }

    Optional<byte[]> of(FrameField field, int frame) throws IOException {
        return given.has(field.key())
                ? given(field)
                : Optional.ofNullable(frames.info(frame).fields().get(field.key()))
                        .flatMap(field::parse);
    }

    /** The size of the records of a field that every frame has, all of one size. */
    OptionalInt recordBytes(FrameField field) throws IOException {
        Optional<Integer> size = of(field, 0).map(bytes -> bytes.length);
        for (int frame = 1; size.isPresent() && !given.has(field.key()) && frame < frames.frameCount(); frame++) {
            size = of(field, frame).map(bytes -> bytes.length).filter(size.get()::equals);
        }
        return size.map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    /** A stored time with the flags that a frame is to have. */
    static long flagged(long time, Optional<byte[]> synchronised, Optional<byte[]> open) {
        long flagged = synchronised
                .map(flag -> flag[0] == 1 ? time & ~Time64.NOT_SYNCHRONIZED : time | Time64.NOT_SYNCHRONIZED)
                .orElse(time);
        return time == 0
                ? 0
                : open.map(flag -> flag[0] == 1 ? flagged | Time64.EVENT_OPEN : flagged & ~Time64.EVENT_OPEN)
                        .orElse(flagged);
    }

    long time(int frame) throws IOException {
        return flagged(Time64.of(frames.info(frame).time()), of(FrameField.IRIG, frame), of(FrameField.EVENT, frame));
    }

    int annotationBytes(int frame) throws IOException {
        Optional<Origin> origin = keptOrigin(frame);
        return origin.isPresent()
                ? ((CineReader) origin.get().reader())
                        .annotationBytes(origin.get().frame())
                : annotation(frame).length;
    }

    byte[] annotation(int frame) throws IOException {
        Optional<Origin> origin = keptOrigin(frame);
        return origin.isPresent()
                ? ((CineReader) origin.get().reader()).annotation(origin.get().frame())
                : of(FrameField.ANNOTATION, frame).orElse(new byte[0]);
    }

    private Optional<Origin> keptOrigin(int frame) {
        return frames.origin(frame)
                .filter(origin -> origin.reader() instanceof CineReader && !given.has(FrameField.ANNOTATION.key()));
    }
}
