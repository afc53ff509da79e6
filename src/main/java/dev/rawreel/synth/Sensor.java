package dev.rawreel.synth;

import dev.rawreel.codec.Samples;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.nio.ByteBuffer;

/** Turns a scene into samples, through the shape's colour filters. */
final class Sensor {

    private static final double[] GREY = {0.299, 0.587, 0.114};

    private Sensor() {}

    static void expose(Scene scene, FrameShape shape, Dice dice, ByteBuffer samples) {
        double[][] filters = filters(shape.color());
        double[] rgb = new double[3 * shape.width()];
        int index = 0;
        for (int y = 0; y < shape.height(); y++) {
            scene.paintRow(y, rgb);
            for (int x = 0; x < shape.width(); x++) {
                for (int channel = 0; channel < shape.channels(); channel++) {
                    double[] filter = filters[shape.channels() == 3 ? channel : (y & 1) << 1 | (x & 1)];
                    double light = filter[0] * rgb[3 * x] + filter[1] * rgb[3 * x + 1] + filter[2] * rgb[3 * x + 2];
                    put(samples, shape, index, Math.max(0, Math.min(1, light + scene.noise() * dice.normal(index))));
                    index++;
                }
            }
        }
    }

    /** Integers span their declared range, and floats run from 0 to 1. */
    private static void put(ByteBuffer samples, FrameShape shape, int index, double light) {
        SampleType type = shape.sampleType();
        double value = type.isInteger()
                ? (double) (Samples.min(type) + Math.round(light * (double) (Samples.max(shape) - Samples.min(type))))
                : light;
        NumberPatterns.putNumber(samples, type, index, value);
    }

    /** The weights of red, green and blue for each channel, or for each place in the cell. An unknown mosaic is RGGB. */
    private static double[][] filters(ColorLayout color) {
        String letters = switch (color) {
            case MONO -> "WWWW";
            case RGB -> "RGB";
            default -> color.cell().orElse("RGGB");
        };
        return letters.chars()
                .mapToObj(letter -> switch (letter) {
                    case 'R' -> new double[] {1, 0, 0};
                    case 'G' -> new double[] {0, 1, 0};
                    case 'B' -> new double[] {0, 0, 1};
                    case 'C' -> new double[] {0, 0.5, 0.5};
                    case 'M' -> new double[] {0.5, 0, 0.5};
                    case 'Y' -> new double[] {0.5, 0.5, 0};
                    default -> GREY;
                })
                .toArray(double[][]::new);
    }
}
