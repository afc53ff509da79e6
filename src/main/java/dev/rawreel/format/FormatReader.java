package dev.rawreel.format;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.work.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An open file of one format. It offers only whole frames, in time order, and says what it made of the rest. */
public interface FormatReader extends FrameSource, Closeable {

    /** The {@link #storedOffset} of a frame that is not one run of bytes in the file. */
    long NO_OFFSET = -1;

    ByteSource source();

    /** The name of the pixel encoding; one of the format's own if it can be written. */
    String encoding();

    /** Every native field by its vendor's name. Values are numbers, texts, booleans, lists and maps of those. */
    Map<String, Object> header() throws IOException;

    /** Native fields of one frame that {@link FrameInfo} has no place for, as in {@link #header}. */
    default Map<String, Object> frameFields(int frame) throws IOException {
        return Map.of();
    }

    /** What was odd about the file. Complete once it is open. */
    Findings findings();

    default Display display() {
        return Display.AS_STORED;
    }

    /** Where in the file a frame's stored bytes start. */
    long storedOffset(int frame);

    /** What the file and its side files hold that the frames and the neutral metadata do not say. */
    default Inventory inventory() throws IOException {
        return Inventory.ofFields(header());
    }

    @Override
    default double missingValue(int frame) {
        return Double.NaN;
    }

    /** The files beside this one that describe it. */
    default List<StoredFile> sideFiles() {
        return List.of();
    }

    @Override
    default String name() {
        return source().name();
    }

    @Override
    default Optional<Origin> origin(int frame) {
        return Optional.of(new Origin(this, frame));
    }

    @Override
    default void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        source().read(storedOffset(Objects.checkIndex(frame, frameCount())), into);
    }

    @Override
    default void close() {
        source().close();
    }
}
