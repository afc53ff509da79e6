package dev.rawreel.format.seq;

import dev.rawreel.codec.ffmpeg.FfmpegProgram;
import dev.rawreel.codec.ffmpeg.FramePipe;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pictures of an H.264 SEQ, decoded by ffmpeg. Only streams in which each record gives one frame, in order, are read. */
final class H264Stream implements FramePipe.Decoding {
    private static final int SLICE = 1;
    private static final int KEY_SLICE = 5;
    private static final int SEQUENCE_PARAMETERS = 7;
    private static final int PICTURE_PARAMETERS = 8;
    private static final int B_SLICE = 1;

    private final ByteSource source;
    private final SeqSlots slots;
    private final FrameShape shape;

    /** The records before the first key frame cannot be decoded, but may hold parameters that later ones need. */
    private final int firstKey;

    private final ByteArrayOutputStream earlyParameters = new ByteArrayOutputStream();

    private final FramePipe pipe;
    private boolean checked;

    /** One unit of the stream, from its start code on. */
    private record Unit(int type, ByteBuffer bytes) {}

    H264Stream(ByteSource source, SeqSlots slots, FrameShape shape) throws InputException {
        this.source = source;
        this.slots = slots;
        this.shape = shape;
        firstKey = findFirstKey();
        pipe = new FramePipe(source.name(), slots.count() - firstKey, shape.byteCount(), this);
    }

    /** How many records at the start cannot be decoded; 0 also if none can, which {@link #read} then says. */
    int undecodable() {
        return firstKey;
    }

    synchronized void read(int slot, ByteBuffer into) throws IOException {
        for (int each = firstKey; !checked && each < slots.count(); each++) {
            check(each);
        }
        checked = true;
        pipe.read(slot - firstKey, picture -> into.put(0, picture));
    }

    void stop() {
        pipe.stop();
    }

    @Override
    public List<String> arguments() throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-protocol_whitelist", "pipe", "-noautorotate", "-f", "h264", "-i", "pipe:0"));
        // Luma is taken as it is stored: spreading its range would merge some levels and skip others.
        boolean mono = shape.channels() == 1;
        arguments.addAll(FfmpegProgram.everyFrame(shape.width(), shape.height(), mono ? "extractplanes=y" : "null"));
        arguments.addAll(List.of("-pix_fmt", mono ? "gray" : "rgb24", "-f", "rawvideo"));
        return arguments;
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public void feed(OutputStream input) throws IOException {
        earlyParameters.writeTo(input);
        for (int slot = firstKey; slot < slots.count(); slot++) {
            input.write(record(slot));
        }
    }

    private int findFirstKey() throws InputException {
        for (int slot = 0; slot < slots.count(); slot++) {
            List<Unit> units = units(slot);
            if (units.stream().anyMatch(unit -> unit.type == KEY_SLICE)) {
                return slot;
            }
            units.stream()
                    .filter(unit -> unit.type == SEQUENCE_PARAMETERS || unit.type == PICTURE_PARAMETERS)
                    .forEach(unit -> earlyParameters.writeBytes(Buffers.toArray(unit.bytes)));
        }
        return 0;
    }

    private void check(int slot) throws InputException {
        List<Unit> slices = units(slot).stream()
                .filter(unit -> unit.type == SLICE || unit.type == KEY_SLICE)
                .toList();
        int pictures = 0;
        for (Unit slice : slices) {
            // A slice header starts with the number of its first block and its type, as exponential Golomb codes.
            long bits = ByteBuffer.wrap(Arrays.copyOfRange(Buffers.toArray(slice.bytes), 4, 4 + Long.BYTES))
                    .getLong();
            int firstLength = 2 * Long.numberOfLeadingZeros(bits) + 1;
            long rest = bits << firstLength;
            long type = (rest >>> (Long.SIZE - 2 * Long.numberOfLeadingZeros(rest) - 1)) - 1;
            pictures += firstLength == 1 ? 1 : 0;
            if (type % 5 == B_SLICE) {
                throw unknown("has B-frames, and it is not known which time stamp is whose");
            }
        }
        if (slot == firstKey && slices.stream().noneMatch(slice -> slice.type == KEY_SLICE)) {
            throw unknown("has no key frame");
        }
        if (pictures != 1) {
            throw unknown("has " + pictures + " pictures in record " + slot + " instead of one");
        }
    }

    private InputException unknown(String what) {
        return source.error("its H.264 stream " + what + "; export it uncompressed from StreamPix");
    }

    private List<Unit> units(int slot) throws InputException {
        byte[] bytes = record(slot);
        List<Unit> units = new ArrayList<>();
        int end = bytes.length;
        for (int at = bytes.length - 4; at >= 0; at--) {
            if (bytes[at + 2] == 1 && bytes[at + 1] == 0 && bytes[at] == 0 && end - at >= 4) {
                units.add(
                        0, new Unit(bytes[at + 3] & 0x1F, ByteBuffer.wrap(bytes).slice(at, end - at)));
                end = at;
            }
        }
        return units;
    }

    private byte[] record(int slot) throws InputException {
        return source.readBytes(
                slots.pictureOffset(slot), slots.tailOffset(slot) - slots.pictureOffset(slot), "an H.264 record");
    }
}
