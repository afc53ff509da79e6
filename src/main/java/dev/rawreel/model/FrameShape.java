package dev.rawreel.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The size and kind of a frame's samples.
 *
 * @param width pixels in a row
 * @param height rows; 1 for a spectrum
 * @param sampleType the type of each sample
 * @param bitDepth the significant bits that the file declares, counted from the lowest. Only unsigned types have
 *     fewer than their size. Some capture programs store larger values than they declare; those are kept.
 * @param color what a pixel's samples mean
 * @param oneDimensional whether this is a spectrum, as opposed to a picture that happens to have one row
 */
public record FrameShape(
        int width, int height, SampleType sampleType, int bitDepth, ColorLayout color, boolean oneDimensional) {

    /** The largest frame, in bytes of decoded samples: 1 GiB. */
    public static final int MAX_BYTES = 1 << 30;

    /**
     * Checks the components.
     *
     * @param width at least 1
     * @param height at least 1, and exactly 1 for a spectrum
     * @param sampleType any type for which the frame stays within {@link #MAX_BYTES}
     * @param bitDepth from 1 to the type's size for an unsigned type, and otherwise that size
     * @param color any layout
     * @param oneDimensional whether this is a spectrum
     * @throws IllegalArgumentException if a size or the bit depth is out of range
     */
    public FrameShape {
        if (width < 1 || height < 1 || (oneDimensional && height != 1)) {
            throw new IllegalArgumentException("a frame cannot be " + width + "x" + height);
        }
        if ((long) width * height > MAX_BYTES / (color.channels() * sampleType.bytes())) {
            throw new IllegalArgumentException(
                    "a " + width + "x" + height + " " + sampleType + " frame is past the limit of 1 GiB");
        }
        int fewestBits = sampleType.isUnsigned() ? 1 : sampleType.bits();
        if (bitDepth < fewestBits || bitDepth > sampleType.bits()) {
            throw new IllegalArgumentException(sampleType + " samples cannot have " + bitDepth + " bits");
        }
    }

    /**
     * Describes a grey picture that uses every bit of its type.
     *
     * @param width pixels in a row
     * @param height rows
     * @param sampleType the type of each sample
     * @return the shape
     */
    public static FrameShape of(int width, int height, SampleType sampleType) {
        return new FrameShape(width, height, sampleType, sampleType.bits(), ColorLayout.MONO, false);
    }

    /**
     * Describes a spectrum.
     *
     * @param length the number of samples
     * @param sampleType the type of each sample
     * @return the shape
     */
    public static FrameShape spectrum(int length, SampleType sampleType) {
        return new FrameShape(length, 1, sampleType, sampleType.bits(), ColorLayout.MONO, true);
    }

    /**
     * {@return this shape with another size}
     *
     * @param newWidth pixels in a row
     * @param newHeight rows
     */
    public FrameShape withSize(int newWidth, int newHeight) {
        return new FrameShape(newWidth, newHeight, sampleType, bitDepth, color, oneDimensional);
    }

    /**
     * {@return this shape with another sample type, all of whose bits are significant}
     *
     * @param type the type of each sample
     */
    public FrameShape withSampleType(SampleType type) {
        return new FrameShape(width, height, type, type.bits(), color, oneDimensional);
    }

    /**
     * {@return this shape with another bit depth}
     *
     * @param bits the significant bits
     */
    public FrameShape withBitDepth(int bits) {
        return new FrameShape(width, height, sampleType, bits, color, oneDimensional);
    }

    /**
     * {@return this shape with another colour layout}
     *
     * @param layout what a pixel's samples mean
     */
    public FrameShape withColor(ColorLayout layout) {
        return new FrameShape(width, height, sampleType, bitDepth, layout, oneDimensional);
    }

    /** {@return the number of samples in a pixel} */
    public int channels() {
        return color.channels();
    }

    /** {@return the number of samples in a frame} */
    public int sampleCount() {
        return width * height * channels();
    }

    /** {@return the bytes of one decoded row} */
    public int rowBytes() {
        return width * channels() * sampleType.bytes();
    }

    /** {@return the bytes of one decoded frame} */
    public int byteCount() {
        return rowBytes() * height;
    }

    // The generated equals and hashCode take 20 ms to link, which every conversion would pay.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrameShape shape
                && width == shape.width
                && height == shape.height
                && sampleType == shape.sampleType
                && bitDepth == shape.bitDepth
                && color == shape.color
                && oneDimensional == shape.oneDimensional;
    }

    @Override
    public int hashCode() {
        return Objects.hash(width, height, sampleType, bitDepth, color, oneDimensional);
    }

    /** {@return a short description, such as {@code 640x480 mono uint16 (12 bits)}} */
    @Override
    public String toString() {
        String size = oneDimensional ? width + "-sample spectrum" : width + "x" + height + " " + color;
        return size + " " + sampleType + (bitDepth < sampleType.bits() ? " (" + bitDepth + " bits)" : "");
    }
}
