package dev.rawreel.convert.edit;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Derivation;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** A source whose every frame is some other source's, unchanged unless a subclass overrides it. */
abstract class ForwardingSource implements FrameSource {

    /** The source that a frame comes from. */
    abstract FrameSource sourceOf(int frame);

    /** The frame's index there. */
    int indexOf(int frame) {
        return frame;
    }

    @Override
    public String name() {
        return sourceOf(0).name();
    }

    @Override
    public int frameCount() {
        return sourceOf(0).frameCount();
    }

    @Override
    public FrameShape shape() {
        return shape(0);
    }

    @Override
    public FrameShape shape(int frame) {
        return sourceOf(frame).shape(indexOf(frame));
    }

    @Override
    public boolean isUniform() {
        return sourceOf(0).isUniform();
    }

    @Override
    public Metadata metadata() {
        return metadata(0);
    }

    @Override
    public Metadata metadata(int frame) {
        return sourceOf(frame).metadata(indexOf(frame));
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        return sourceOf(frame).info(indexOf(frame));
    }

    @Override
    public Optional<Origin> origin(int frame) {
        return sourceOf(frame).origin(indexOf(frame));
    }

    @Override
    public Derivation derivation(int frame) {
        return sourceOf(frame).derivation(indexOf(frame));
    }

    @Override
    public PixelCodec codec(int frame) throws IOException {
        return sourceOf(frame).codec(indexOf(frame));
    }

    @Override
    public int storedBytes(int frame) throws IOException {
        return sourceOf(frame).storedBytes(indexOf(frame));
    }

    @Override
    public void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        sourceOf(frame).readStored(indexOf(frame), into, scratch);
    }

    @Override
    public Optional<ByteRange> storedRange(int frame) throws IOException {
        return sourceOf(frame).storedRange(indexOf(frame));
    }

    @Override
    public void readSamples(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        sourceOf(frame).readSamples(indexOf(frame), into, scratch);
    }

    @Override
    public void decode(int frame, ByteBuffer stored, ByteBuffer into) throws IOException {
        sourceOf(frame).decode(indexOf(frame), stored, into);
    }

    @Override
    public boolean hasRowAccess(int frame) throws IOException {
        return sourceOf(frame).hasRowAccess(indexOf(frame));
    }

    @Override
    public void readRows(int frame, int firstRow, ByteBuffer into, Scratch scratch) throws IOException {
        if (hasRowAccess(frame)) {
            sourceOf(frame).readRows(indexOf(frame), firstRow, into, scratch);
        } else {
            FrameSource.super.readRows(frame, firstRow, into, scratch);
        }
    }

    @Override
    public boolean isSequential() {
        return sourceOf(0).isSequential();
    }
}
