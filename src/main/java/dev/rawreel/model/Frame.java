package dev.rawreel.model;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One picture or spectrum with what is known about it. Samples run left to right and top to bottom, with a pixel's
 * channels together in the order red, green, blue.
 *
 * <p>A frame owns its samples: every factory copies what it is given, and every array it returns is the caller's.
 */
public final class Frame {

    private final FrameShape shape;
    private final byte[] bytes;
    private final FrameInfo info;

    private Frame(FrameShape shape, byte[] bytes, FrameInfo info) {
        this.shape = shape;
        this.bytes = bytes;
        this.info = info;
    }

    /**
     * Makes a frame of any sample type.
     *
     * @param shape the frame's shape
     * @param samples from the buffer's position to its limit, in its byte order; the position does not move
     * @return the frame
     * @throws IllegalArgumentException if the number of bytes does not fit the shape
     */
    public static Frame of(FrameShape shape, ByteBuffer samples) {
        Frame frame = blank(shape, samples.remaining(), true);
        shape.sampleType().copy(samples, frame.view());
        return frame;
    }

    /**
     * Makes a frame of 8-bit integers.
     *
     * @param shape the frame's shape
     * @param samples the samples; for an unsigned type, their bits
     * @return the frame
     */
    public static Frame of(FrameShape shape, byte[] samples) {
        Frame frame = blank(shape, samples.length, holdsIntegers(shape, Byte.BYTES));
        frame.view().put(samples);
        return frame;
    }

    /**
     * Makes a frame of 16-bit integers.
     *
     * @param shape the frame's shape
     * @param samples the samples; for an unsigned type, their bits
     * @return the frame
     */
    public static Frame of(FrameShape shape, short[] samples) {
        Frame frame = blank(shape, (long) samples.length * Short.BYTES, holdsIntegers(shape, Short.BYTES));
        frame.view().asShortBuffer().put(samples);
        return frame;
    }

    /**
     * Makes a frame of any integer type.
     *
     * @param shape the frame's shape
     * @param samples the values; for {@code uint32}, their bits
     * @return the frame
     * @throws IllegalArgumentException if a value does not fit the sample type
     */
    public static Frame of(FrameShape shape, int[] samples) {
        int size = shape.sampleType().bytes();
        Frame frame =
                blank(shape, (long) samples.length * size, shape.sampleType().isInteger());
        ByteBuffer view = frame.view();
        for (int i = 0; i < samples.length; i++) {
            for (int part = 0; part < size; part++) {
                view.put((byte) (samples[i] >> (part * Byte.SIZE)));
            }
            if (frame.integerAt(view, i) != samples[i]) {
                throw new IllegalArgumentException(samples[i] + " does not fit " + shape.sampleType());
            }
        }
        return frame;
    }

    /**
     * Makes a frame of {@code float32} or {@code complex64} samples.
     *
     * @param shape the frame's shape
     * @param samples the samples; two numbers for each complex one
     * @return the frame
     */
    public static Frame of(FrameShape shape, float[] samples) {
        Frame frame = blank(shape, (long) samples.length * Float.BYTES, holdsFloats(shape, Float.BYTES));
        frame.view().asFloatBuffer().put(samples);
        return frame;
    }

    /**
     * Makes a frame of {@code float64} or {@code complex128} samples.
     *
     * @param shape the frame's shape
     * @param samples the samples; two numbers for each complex one
     * @return the frame
     */
    public static Frame of(FrameShape shape, double[] samples) {
        Frame frame = blank(shape, (long) samples.length * Double.BYTES, holdsFloats(shape, Double.BYTES));
        frame.view().asDoubleBuffer().put(samples);
        return frame;
    }

    /** {@return the size and kind of the samples} */
    public FrameShape shape() {
        return shape;
    }

    /** {@return the time, exposure and whatever else is known about this frame} */
    public FrameInfo info() {
        return info;
    }

    /**
     * {@return the same samples with other information}
     *
     * @param newInfo what is known about the frame
     */
    public Frame withInfo(FrameInfo newInfo) {
        return new Frame(shape, bytes, newInfo);
    }

    /**
     * {@return the same samples with another time}
     *
     * @param time when the frame was taken
     */
    public Frame withTime(Instant time) {
        return withInfo(info.withTime(time));
    }

    /** {@return a read-only little-endian view of the samples, made without copying them} */
    public ByteBuffer samples() {
        return view().asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    /**
     * {@return 8-bit samples; mask unsigned ones with {@code 0xFF}}
     *
     * @throws IllegalStateException if the samples are of another size
     */
    public byte[] toByteArray() {
        require(holdsIntegers(shape, Byte.BYTES), "bytes");
        return bytes.clone();
    }

    /**
     * {@return 16-bit samples; mask unsigned ones with {@code 0xFFFF}}
     *
     * @throws IllegalStateException if the samples are of another size
     */
    public short[] toShortArray() {
        require(holdsIntegers(shape, Short.BYTES), "shorts");
        short[] values = new short[shape.sampleCount()];
        view().asShortBuffer().get(values);
        return values;
    }

    /**
     * {@return the values of any integer type; for {@code uint32}, their bits}
     *
     * @throws IllegalStateException if the samples are not integers
     */
    public int[] toIntArray() {
        require(shape.sampleType().isInteger(), "ints");
        ByteBuffer view = view();
        int[] values = new int[shape.sampleCount()];
        Arrays.setAll(values, i -> integerAt(view, i));
        return values;
    }

    /**
     * {@return each real sample as the nearest float, or two numbers for each {@code complex64} one}
     *
     * @throws IllegalStateException if the samples are {@code complex128} */
    public float[] toFloatArray() {
        if (!shape.sampleType().isComplex() && !holdsFloats(shape, Float.BYTES)) {
            double[] exact = toDoubleArray();
            float[] nearest = new float[exact.length];
            for (int i = 0; i < exact.length; i++) {
                nearest[i] = (float) exact[i];
            }
            return nearest;
        }
        require(holdsFloats(shape, Float.BYTES), "floats");
        float[] values = new float[bytes.length / Float.BYTES];
        view().asFloatBuffer().get(values);
        return values;
    }

    /** {@return the exact values of any type; two numbers for each complex sample} */
    public double[] toDoubleArray() {
        ByteBuffer view = view();
        double[] values = new double[shape.sampleCount() * (shape.sampleType().isComplex() ? 2 : 1)];
        Arrays.setAll(values, i -> switch (shape.sampleType()) {
            case FLOAT32, COMPLEX64 -> view.getFloat(i * Float.BYTES);
            case FLOAT64, COMPLEX128 -> view.getDouble(i * Double.BYTES);
            case UINT32 -> (double) Integer.toUnsignedLong(integerAt(view, i));
            default -> integerAt(view, i);
        });
        return values;
    }

    /** Frames are equal if their shapes, their information and the bits of their samples are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Frame frame
                && shape.equals(frame.shape)
                && info.equals(frame.info)
                && Arrays.equals(bytes, frame.bytes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(shape, info, Arrays.hashCode(bytes));
    }

    @Override
    public String toString() {
        return shape + " " + info;
    }

    private static Frame blank(FrameShape shape, long byteCount, boolean typeFits) {
        if (!typeFits) {
            throw new IllegalArgumentException("this kind of array cannot hold " + shape.sampleType() + " samples");
        }
        if (byteCount != shape.byteCount()) {
            throw new IllegalArgumentException(shape + " takes " + shape.byteCount() + " bytes, not " + byteCount);
        }
        return new Frame(shape, new byte[shape.byteCount()], FrameInfo.EMPTY);
    }

    private static boolean holdsIntegers(FrameShape shape, int size) {
        return shape.sampleType().isInteger() && shape.sampleType().bytes() == size;
    }

    private static boolean holdsFloats(FrameShape shape, int size) {
        SampleType type = shape.sampleType();
        return !type.isInteger() && type.bytes() == (type.isComplex() ? 2 * size : size);
    }

    private void require(boolean typeFits, String elements) {
        if (!typeFits) {
            throw new IllegalStateException(
                    shape.sampleType() + " samples are not " + elements + "; use toDoubleArray");
        }
    }

    private int integerAt(ByteBuffer view, int index) {
        return switch (shape.sampleType()) {
            case UINT8 -> Byte.toUnsignedInt(view.get(index));
            case INT8 -> view.get(index);
            case UINT16 -> view.getChar(index * Short.BYTES);
            case INT16 -> view.getShort(index * Short.BYTES);
            default -> view.getInt(index * Integer.BYTES);
        };
    }

    private ByteBuffer view() {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
