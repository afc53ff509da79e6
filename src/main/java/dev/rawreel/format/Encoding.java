package dev.rawreel.format;

import dev.rawreel.model.FrameShape;
import java.util.function.Predicate;

/**
 * A way that a format stores pixels.
 *
 * @param summary what it is and which frames it takes
 * @param confirmed whether a file from a camera or another program has confirmed the layout
 * @param accepts whether it takes a shape's size, channels and sample type, given that the format does
 * @param maxBits the most bits that an unsigned sample can have
 */
public record Encoding(String name, String summary, boolean confirmed, Predicate<FrameShape> accepts, int maxBits) {

    public static final String UNCOMPRESSED = "uncompressed";

    /** An encoding that takes whatever its format holds. */
    public static Encoding forAnyShape(String name, String summary, boolean confirmed) {
        return new Encoding(name, summary, confirmed, shape -> true, Integer.SIZE);
    }
}
