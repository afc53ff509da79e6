package dev.rawreel.codec;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;

/** Reads and writes single samples of any real type. A double holds each of their values exactly. */
public final class Samples {

    private Samples() {}

    /** The value of a sample. For a complex type the index counts parts, two to a sample. */
    public static double get(ByteBuffer samples, SampleType type, int index) {
        return switch (type) {
            case UINT8 -> Byte.toUnsignedInt(samples.get(index));
            case INT8 -> samples.get(index);
            case UINT16 -> samples.getChar(index * Short.BYTES);
            case INT16 -> samples.getShort(index * Short.BYTES);
            case UINT32 -> (double) Integer.toUnsignedLong(samples.getInt(index * Integer.BYTES));
            case INT32 -> samples.getInt(index * Integer.BYTES);
            case FLOAT32, COMPLEX64 -> samples.getFloat(index * Float.BYTES);
            case FLOAT64, COMPLEX128 -> samples.getDouble(index * Double.BYTES);
        };
    }

    /** Sets a sample, or one part of a complex one, to a value that its type can hold. */
    public static void put(ByteBuffer samples, SampleType type, int index, double value) {
        switch (type) {
            case UINT8, INT8 -> samples.put(index, (byte) (long) value);
            case UINT16, INT16 -> samples.putShort(index * Short.BYTES, (short) (long) value);
            case UINT32, INT32 -> samples.putInt(index * Integer.BYTES, (int) (long) value);
            case FLOAT32, COMPLEX64 -> samples.putFloat(index * Float.BYTES, (float) value);
            case FLOAT64, COMPLEX128 -> samples.putDouble(index * Double.BYTES, value);
        }
    }

    /** Copies real samples into another type that can hold their values. */
    public static void convert(ByteBuffer from, SampleType fromType, ByteBuffer to, SampleType toType, int count) {
        for (int i = 0; i < count; i++) {
            put(to, toType, i, get(from, fromType, i));
        }
    }

    /** The lowest value of an integer type. */
    public static long min(SampleType type) {
        return type.isUnsigned() ? 0 : -(1L << (type.bits() - 1));
    }

    /** The highest value of an integer type. */
    public static long max(SampleType type) {
        return min(type) + (1L << type.bits()) - 1;
    }

    /** The highest value that a shape of an integer type declares. */
    public static long max(FrameShape shape) {
        return min(shape.sampleType()) + (1L << shape.bitDepth()) - 1;
    }

    /** The smallest unsigned type with at least this many bits. */
    public static SampleType unsignedFor(long bits) {
        if (bits <= Byte.SIZE) {
            return SampleType.UINT8;
        }
        return bits <= Short.SIZE ? SampleType.UINT16 : SampleType.UINT32;
    }
}
