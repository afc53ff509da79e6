package dev.rawreel.model;

import java.nio.ByteBuffer;
import java.util.Locale;

/** The numeric type of one sample. A complex sample is its real part followed by its imaginary part. */
public enum SampleType {
    /** Unsigned 8-bit integer. */
    UINT8(1),
    /** Unsigned 16-bit integer. */
    UINT16(2),
    /** Unsigned 32-bit integer. */
    UINT32(4),
    /** Signed 8-bit integer. */
    INT8(1),
    /** Signed 16-bit integer. */
    INT16(2),
    /** Signed 32-bit integer. */
    INT32(4),
    /** IEEE 754 single precision. */
    FLOAT32(4),
    /** IEEE 754 double precision. */
    FLOAT64(8),
    /** Two single-precision parts. */
    COMPLEX64(8),
    /** Two double-precision parts. */
    COMPLEX128(16);

    private final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    /** {@return the size of one sample in bytes} */
    public int bytes() {
        return bytes;
    }

    /** {@return the size of one sample in bits} */
    public int bits() {
        return bytes * Byte.SIZE;
    }

    /** {@return whether this is one of the three unsigned integer types} */
    public boolean isUnsigned() {
        return this == UINT8 || this == UINT16 || this == UINT32;
    }

    /** {@return whether this is one of the six integer types} */
    public boolean isInteger() {
        return isUnsigned() || this == INT8 || this == INT16 || this == INT32;
    }

    /** {@return whether a sample has a real and an imaginary part} */
    public boolean isComplex() {
        return this == COMPLEX64 || this == COMPLEX128;
    }

    /** {@return the name used on the command line and in JSON, such as {@code uint16}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Copies samples of this type, each in its buffer's byte order. Neither position moves.
     *
     * @param from a buffer whose remaining bytes are the samples
     * @param to one with room for them, which may be a view of the same memory
     */
    public void copy(ByteBuffer from, ByteBuffer to) {
        switch (isComplex() ? bytes() / 2 : bytes()) {
            case Short.BYTES -> to.asShortBuffer().put(from.asShortBuffer());
            case Integer.BYTES -> to.asIntBuffer().put(from.asIntBuffer());
            case Long.BYTES -> to.asLongBuffer().put(from.asLongBuffer());
            default -> to.put(to.position(), from, from.position(), from.remaining());
        }
    }
}
