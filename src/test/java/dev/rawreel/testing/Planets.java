package dev.rawreel.testing;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Paints planets by brute force, with nothing of the code that finds them. */
public final class Planets {
    private static final int FINE = 3;

    public int width = 200;
    public int height = 160;
    public double radius = 24;
    public double level = 2000;
    public double sky = 100;
    public double skySlope;
    public double noise = 20;
    public int hotPixels;
    public boolean mosaic;
    public boolean moons;

    /** How many stars move with the planet. */
    public int stars;

    /** How far the shadow's disc is shifted, in radii; 0 for a full disc. */
    public double shadow;

    /** A banded, limb-darkened disc under a Gaussian blur, times a transparency. */
    public Frame frame(double x, double y, double blur, double transparency, Random random) {
        double[] light = new double[width * height];
        for (int i = 0; i < light.length; i++) {
            for (int part = 0;
                    Math.abs(i % width - x) < 2 * radius && Math.abs(i / width - y) < 2 * radius && part < FINE * FINE;
                    part++) {
                double u = i % width + (part % FINE - 1.0) / FINE - x;
                double v = i / width + (part / FINE - 1.0) / FINE - y;
                light[i] += scene(u / radius, v / radius) / FINE / FINE;
            }
        }
        Random field = new Random(3);
        for (int star = 0; star < stars; star++) {
            double angle = 2 * Math.PI * star / stars;
            double distance = radius * (1.8 + 2.2 * field.nextDouble());
            light[(int) (y + distance * Math.sin(angle)) * width + (int) (x + distance * Math.cos(angle))] +=
                    5 + 8 * field.nextDouble();
        }
        return expose(light, blur, transparency, random);
    }

    /** Craters all over the frame. */
    public Frame surface(double blur, double transparency, Random random) {
        double[] light = new double[width * height];
        Arrays.fill(light, 0.5);
        Random craters = new Random(1);
        for (int crater = 0; crater < 150; crater++) {
            double x = craters.nextDouble() * width;
            double y = craters.nextDouble() * height;
            double size = 2 + 12 * craters.nextDouble();
            double shade = 0.25 * craters.nextDouble() - 0.11;
            for (int i = 0; i < light.length; i++) {
                light[i] += Math.pow(i % width - x, 2) + Math.pow(i / width - y, 2) < size * size ? shade : 0;
            }
        }
        return expose(light, blur, transparency, random);
    }

    private double scene(double u, double v) {
        if (moons && (Math.hypot(u - 1.45, v - 0.2) < 0.13 || Math.hypot(u + 1.8, v) < 0.1)) {
            return 1.5;
        }
        double squared = u * u + v * v;
        if (squared > 1 || (shadow > 0 && Math.hypot(u + shadow, v) < 1)) {
            return 0;
        }
        return (0.6 + 0.4 * Math.sqrt(1 - squared)) * (Math.sin(11 * v + 1) > 0.3 ? 0.7 : 1);
    }

    private Frame expose(double[] light, double blur, double transparency, Random random) {
        double[] blurred = blur(blur(light, width, blur, true), width, blur, false);
        int[] samples = new int[light.length];
        for (int i = 0; i < samples.length; i++) {
            double filter = mosaic ? new double[] {0.6, 1, 1, 0.35}[i / width % 2 * 2 + i % width % 2] : 1;
            double value = filter * (sky + skySlope * (i % width) + level * transparency * blurred[i])
                    + noise * random.nextGaussian();
            samples[i] = (int) Math.max(0, Math.min(65_535, Math.round(value)));
        }
        new Random(7).ints(hotPixels, 0, samples.length).forEach(i -> samples[i] = 65_535);
        return Frame.of(
                Reel.words(width, height).withColor(mosaic ? ColorLayout.BAYER_RGGB : ColorLayout.MONO), samples);
    }

    static double[] blur(double[] from, int width, double sigma, boolean across) {
        int height = from.length / width;
        int reach = (int) Math.ceil(3 * sigma);
        double[] kernel = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(d -> Math.exp(-d * d / (2 * sigma * sigma)))
                .toArray();
        double sum = DoubleStream.of(kernel).sum();
        double[] to = new double[from.length];
        for (int i = 0; i < to.length; i++) {
            for (int d = -reach; d <= reach; d++) {
                int x = Math.max(0, Math.min(width - 1, i % width + (across ? d : 0)));
                int y = Math.max(0, Math.min(height - 1, i / width + (across ? 0 : d)));
                to[i] += kernel[d + reach] * from[y * width + x] / sum;
            }
        }
        return to;
    }

    /** A thin truss with a panel at each end, turned by an angle. */
    public Frame station(double angle, double blur, Random random) {
        double[] light = new double[width * height];
        for (int i = 0; i < light.length; i++) {
            int row = i / width;
            double x = i % width - width / 2.0;
            double y = row - height / 2.0;
            double along = Math.abs(x * Math.cos(angle) + y * Math.sin(angle));
            double across = Math.abs(y * Math.cos(angle) - x * Math.sin(angle));
            light[i] = along < 36 ? Math.max(Math.min(1, 2 - across), along > 24 && across < 18 ? 0.4 : 0) : 0;
        }
        return expose(light, blur, 1, random);
    }
}
