package dev.rawreel.format;

import dev.rawreel.codec.RasterCodec;
import dev.rawreel.io.ByteRange;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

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

    /** Whether the {@link #inventory} accounts for the {@linkplain FrameInfo#fields fields} of its frames. */
    default boolean listsFrameFields() {
        return false;
    }

    /** Whether the frame numbers are a camera's own count. Those that start at 0 may only count what some program stored. */
    default boolean hasCameraNumbers() throws IOException {
        return frameCount() > 0
                && info(0).frameNumber().filter(number -> number != 0).isPresent();
    }

    /** Whether reading all the frames' times costs about as much as reading the frames. */
    default boolean hasCostlyTimes() {
        return false;
    }

    /** The step of the stored times if it may be as long as a frame, and otherwise zero. */
    default Duration coarseTimeStep() {
        return Duration.ZERO;
    }

    /** The code page in which its text was read. */
    default Optional<Charset> codePage() {
        return Optional.empty();
    }

    /** Whether the file itself says that it is mono, in colour or of a certain pattern. */
    default boolean declaresColor() {
        return shape().color() != ColorLayout.BAYER_UNKNOWN;
    }

    /** Whether its times had no zone, and were read in the one that the user gave. */
    default boolean isInGivenZone() {
        return false;
    }

    /** What was odd about the file. Complete once it is open. */
    Findings findings();

    default Display display() {
        return Display.AS_STORED;
    }

    /** A frame's index among all that the file should have, of which some may be lost. Empty if that cannot be told. */
    default OptionalInt place(int frame) {
        return OptionalInt.empty();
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

    /** What a capture program noted beside this file. */
    default Optional<CaptureSettings> settings() {
        return Optional.empty();
    }

    /** The files beside this one that describe it. */
    default List<StoredFile> sideFiles() {
        return settings().map(CaptureSettings::file).stream().toList();
    }

    /** Names what a side file holds apart from the neutral metadata and its items in the {@link #inventory}. */
    default Optional<String> beyondInventory(StoredFile sideFile) {
        return Optional.of("the rest of " + sideFile.fileName());
    }

    @Override
    default String name() {
        return source().name();
    }

    @Override
    default Optional<Origin> origin(int frame) {
        return Optional.of(new Origin(this, frame, Duration.ZERO));
    }

    @Override
    default void readStored(int frame, ByteBuffer into, Scratch scratch) throws IOException {
        requireFrame(Objects.checkIndex(frame, frameCount()));
        source().read(storedOffset(frame), into);
    }

    @Override
    default Optional<ByteRange> storedRange(int frame) throws IOException {
        requireFrame(Objects.checkIndex(frame, frameCount()));
        return storedOffset(frame) == NO_OFFSET
                ? Optional.empty()
                : Optional.of(new ByteRange(source(), storedOffset(frame), storedBytes(frame)));
    }

    @Override
    default boolean hasRowAccess(int frame) throws IOException {
        return codec(frame) instanceof RasterCodec && storedOffset(frame) != NO_OFFSET;
    }

    @Override
    default void readRows(int frame, int firstRow, ByteBuffer into, Scratch scratch) throws IOException {
        FrameShape shape = shape(frame);
        if (!hasRowAccess(frame) || !(codec(frame) instanceof RasterCodec raster)) {
            FrameSource.super.readRows(frame, firstRow, into, scratch);
            return;
        }
        requireFrame(frame);
        FrameShape band = shape.withSize(shape.width(), into.limit() / shape.rowBytes());
        long start = storedOffset(frame) + raster.offsetOf(shape, firstRow, band);
        if (RasterCodec.isPlain(raster)) {
            source().read(start, into);
            return;
        }
        try (Scratch.Loan stored = scratch.borrow((int) raster.maxStoredBytes(band))) {
            source().read(start, stored.buffer());
            raster.decode(band, stored.buffer(), into);
        }
    }

    /** Refuses a frame whose framing was not checked on opening, and turns out to be wiped. */
    default void requireFrame(int frame) throws InputException {}

    /** Ends any other program that is decoding frames. Reading on would start it again. */
    default void stopDecoding() {}

    @Override
    default void close() {
        stopDecoding();
        source().close();
    }

    /** Whether other programs act on an item, so that a copy of it in a comment does not take its place. */
    default boolean isActedOn(Item item) {
        return false;
    }
}
