package dev.rawreel.convert.draw;

import dev.rawreel.codec.ImageCodec;
import dev.rawreel.codec.Images;
import dev.rawreel.format.Display;
import dev.rawreel.io.Buffers;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** An 8-bit colour picture that is drawn pixel by pixel, with no need for a display or a font. */
public final class Canvas {

    static final int WHITE = 0xFFFFFF;

    private final BufferedImage image;

    Canvas(int width, int height, int background) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        if (background != 0) {
            Arrays.fill(pixels(), background);
        }
    }

    public BufferedImage image() {
        return image;
    }

    public FrameShape shape() {
        return FrameShape.of(width(), height(), SampleType.UINT8).withColor(ColorLayout.RGB);
    }

    /** The picture as a PNG file. */
    public byte[] toPng() throws IOException {
        FrameShape shape = shape();
        ByteBuffer samples = Buffers.allocate(shape.byteCount());
        Images.toSamples(image, shape, samples);
        ByteBuffer file = Buffers.allocate((int) ImageCodec.PNG.maxStoredBytes(shape));
        return Buffers.toArray(
                file.limit(ImageCodec.PNG.encode(shape, samples, file).length()));
    }

    int width() {
        return image.getWidth();
    }

    int height() {
        return image.getHeight();
    }

    /** The picture's own pixels, row by row. */
    int[] pixels() {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    /** Whatever falls outside the picture is left out. */
    void fill(int left, int top, int width, int height, int color) {
        for (int y = Math.max(0, top); y < Math.min(height(), top + height); y++) {
            for (int x = Math.max(0, left); x < Math.min(width(), left + width); x++) {
                image.setRGB(x, y, color);
            }
        }
    }

    void text(String text, int left, int top, int scale, int color) {
        for (int y = 0; y < Glyphs.HEIGHT * scale; y++) {
            for (int x = 0; x < text.length() * Glyphs.ADVANCE * scale; x++) {
                if (Glyphs.covers(text, scale, x, y)) {
                    fill(left + x, top + y, 1, 1, color);
                }
            }
        }
    }

    /** This picture at another size: repeated pixels when it grows, and their mean when it shrinks. */
    Canvas scaled(double factor) {
        Canvas scaled = new Canvas(Math.max(1, (int) (width() * factor)), Math.max(1, (int) (height() * factor)), 0);
        for (int y = 0; y < scaled.height(); y++) {
            for (int x = 0; x < scaled.width(); x++) {
                int left = (int) ((long) x * width() / scaled.width());
                int top = (int) ((long) y * height() / scaled.height());
                scaled.image.setRGB(
                        x,
                        y,
                        mean(
                                left,
                                top,
                                Math.max(1, width() / scaled.width()),
                                Math.max(1, height() / scaled.height())));
            }
        }
        return scaled;
    }

    /** This picture flipped and turned as a file asks. */
    Canvas oriented(Display display) {
        int width = width();
        int height = height();
        if (display.quarterTurns() == 0 && !display.flipX() && !display.flipY()) {
            return this;
        }
        AffineTransform transform = display.transform(width, height);
        Canvas shown = display.quarterTurns() % 2 == 0 ? new Canvas(width, height, 0) : new Canvas(height, width, 0);
        Point2D place = new Point2D.Double();
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                place.setLocation(x + 0.5, y + 0.5);
                transform.transform(place, place);
                shown.image.setRGB((int) place.getX(), (int) place.getY(), image.getRGB(x, y));
            }
        }
        return shown;
    }

    void draw(Canvas other, int left, int top) {
        image.getRaster().setRect(left, top, other.image.getRaster());
    }

    private int mean(int left, int top, int width, int height) {
        int[] pixels = image.getRGB(left, top, width, height, null, 0, width);
        int color = 0;
        for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
            long sum = 0;
            for (int pixel : pixels) {
                sum += (pixel >> shift) & 0xFF;
            }
            color |= (int) (sum / pixels.length) << shift;
        }
        return color;
    }
}
