package dev.rawreel.testing;

import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Simulates a recording on a bad night, and knows the truth about each frame. It shares no code with what it tests. */
public final class Night {
    private static final int WIDTH = 176;
    private static final int HEIGHT = 144;
    private static final int MARGIN = 100;
    private static final int FINE = 3;
    private static final double[] FILTER = {0.6, 1, 1, 0.35};

    public enum Scene {
        JUPITER,
        SATURN,
        CRESCENT,
        ISS,
        MOON,
        LIMB
    }

    public enum Trouble {
        CLOUD,
        DRIFT,
        NOISE,
        HOT_PIXELS,
        MOSAIC,
        TEARS,
        BLANKS
    }

    /**
     * @param x where the scene's origin is in the frame
     * @param blur the deviation of the seeing, in pixels
     * @param flaw as {@code --measure} names it, or empty
     * @param inside by how many pixels the object clears the frame's edge
     */
    public record Truth(double x, double y, double blur, String flaw, double inside) {}

    public final List<Frame> frames = new ArrayList<>();
    public final List<Truth> truths = new ArrayList<>();
    private final Scene scene;
    private final Set<Trouble> troubles;
    private final Random random;
    private final double[] map = new double[(WIDTH + 2 * MARGIN) * (HEIGHT + 2 * MARGIN)];

    public Night(Scene scene, Set<Trouble> troubles, int count, long seed) {
        this.scene = scene;
        this.troubles = troubles;
        random = new Random(seed * 7919 + scene.ordinal());
        paint();
        for (int i = 0; i < count; i++) {
            addFrame(i, (double) i / count);
        }
    }

    public boolean isSurface() {
        return scene == Scene.MOON || scene == Scene.LIMB;
    }

    private void addFrame(int index, double time) {
        double reach = switch (scene) {
            case SATURN -> 36;
            case ISS -> 30;
            default -> 22;
        };
        double drift = has(Trouble.DRIFT) ? (isSurface() ? 36 * (time - 0.5) : (WIDTH / 2.0 - reach + 14) * time) : 0;
        double x = WIDTH / 2.0 + drift + 2 * random.nextGaussian();
        double y = HEIGHT / 2.0 + drift / 4 + 2 * random.nextGaussian();
        double blur = 0.8 + 2 * random.nextDouble();
        boolean clouded = has(Trouble.CLOUD) && time >= 0.2 && time < 0.45;
        boolean torn = has(Trouble.TEARS) && index % 13 == 5;
        boolean blanked = has(Trouble.BLANKS) && index % 17 == 9;
        double transparency = clouded ? 0.04 + 0.45 * random.nextDouble() : 0.93 + 0.07 * random.nextDouble();
        double[] light = view(x, y, blur);
        if (torn) {
            tear(light, x, y, blur);
        }
        int[] samples = expose(light, transparency);
        if (blanked) {
            blank(samples, (int) x, (int) y);
        }
        frames.add(Frame.of(
                Reel.words(WIDTH, HEIGHT).withColor(has(Trouble.MOSAIC) ? ColorLayout.BAYER_RGGB : ColorLayout.MONO),
                samples));
        truths.add(new Truth(
                x,
                y,
                blur,
                blanked ? "blanked" : clouded ? "dimmed" : torn ? "torn" : "",
                isSurface() ? WIDTH : WIDTH - 1 - x - reach));
    }

    /** From a row on, the picture is another exposure, 5 to 25 pixels away in any direction. */
    private void tear(double[] light, double x, double y, double blur) {
        double angle = 2 * Math.PI * random.nextDouble();
        double distance = 5 + 20 * random.nextDouble();
        double down = distance * Math.sin(angle) / 2;
        int from = (int) (y + (isSurface() ? 100 : 16) * (random.nextDouble() - 0.5)) * WIDTH;
        System.arraycopy(view(x + distance * Math.cos(angle), y + down, blur), from, light, from, light.length - from);
    }

    /** The lower part, the right part or a band of four rows goes black. */
    private void blank(int[] samples, int x, int y) {
        int kind = random.nextInt(3);
        int offset = random.nextInt(16) - 6;
        for (int i = 0; i < samples.length; i++) {
            int below = i / WIDTH - y - offset;
            if (kind == 0 ? i % WIDTH > Math.min(x + offset, WIDTH - 12) : below >= 0 && (kind == 1 || below < 4)) {
                samples[i] = 0;
            }
        }
    }

    private int[] expose(double[] light, double transparency) {
        int[] samples = new int[light.length];
        boolean day = scene == Scene.CRESCENT;
        for (int i = 0; i < samples.length; i++) {
            int row = i / WIDTH;
            double radius = Math.hypot(i % WIDTH - 0.45 * WIDTH, row - 0.55 * HEIGHT) / WIDTH;
            double vignette = Math.pow(1 + 0.25 * radius * radius, -2);
            double value = vignette
                    * ((day ? 9000 : 100) + 3000 * transparency * light[i])
                    * (has(Trouble.MOSAIC) ? FILTER[row % 2 * 2 + i % 2] : 1);
            double noise = Math.sqrt(value + Math.pow(has(Trouble.NOISE) ? 150 : 15, 2));
            samples[i] = (int) Math.max(0, Math.round(400 + value + noise * random.nextGaussian()));
        }
        if (has(Trouble.HOT_PIXELS)) {
            new Random(7).ints(40, 0, samples.length).forEach(i -> samples[i] += i % 2 == 0 ? 30_000 : 1500);
        }
        return samples;
    }

    /** The air also bends the picture by some tenths of a pixel, and blurs one direction more than the other. */
    private double[] view(double x, double y, double blur) {
        double[] light = new double[WIDTH * HEIGHT];
        double phase = 7 * random.nextDouble();
        int stride = WIDTH + 2 * MARGIN;
        for (int i = 0; i < light.length; i++) {
            int row = i / WIDTH;
            double u = i % WIDTH - x + stride / 2.0 + 0.4 * Math.sin(row / 14.0 + phase);
            double v = row - y + HEIGHT / 2.0 + MARGIN + 0.4 * Math.sin(i % WIDTH / 14.0 + 3 * phase);
            int at = (int) v * stride + (int) u;
            double right = u % 1;
            light[i] = (1 - v % 1) * (map[at] * (1 - right) + map[at + 1] * right)
                    + v % 1 * (map[at + stride] * (1 - right) + map[at + stride + 1] * right);
        }
        double uneven = Math.exp(0.06 * random.nextGaussian());
        return Planets.blur(Planets.blur(light, WIDTH, blur * uneven, true), WIDTH, blur / uneven, false);
    }

    private void paint() {
        int stride = WIDTH + 2 * MARGIN;
        for (int i = 0; i < map.length; i++) {
            int row = i / stride;
            for (int part = 0; part < FINE * FINE; part++) {
                int down = part / FINE;
                map[i] += lightAt(
                                i % stride - stride / 2.0 + (part % FINE - 1.0) / FINE,
                                row - HEIGHT / 2.0 - MARGIN + (down - 1.0) / FINE)
                        / FINE
                        / FINE;
            }
        }
        for (int crater = 0; isSurface() && crater < 1500; crater++) {
            dig(
                    random.nextInt(stride - 40) + 20,
                    random.nextInt(map.length / stride - 40) + 20,
                    2 + 14 * Math.pow(random.nextDouble(), 5));
        }
    }

    /** Lit on one side, and in shadow on the other. */
    private void dig(int x, int y, double radius) {
        for (int dy = -16; dy <= 16; dy++) {
            for (int dx = -16; dx <= 16; dx++) {
                map[(y + dy) * (WIDTH + 2 * MARGIN) + x + dx] *=
                        Math.hypot(dx, dy) < radius ? 1 + (0.25 * dx + 0.15 * dy) / radius : 1;
            }
        }
    }

    private double lightAt(double x, double y) {
        return switch (scene) {
            case JUPITER ->
                Math.hypot(x - 34, y - 3) < 1.5 || Math.hypot(x + 47, y + 4) < 1.3 ? 1.2 : disc(x / 22, y / 20.6);
            case SATURN -> {
                double ring = Math.hypot(x / 36, y / 11);
                yield Math.max(
                        disc(x / 16, y / 14.5), ring < 1 && ring > 0.66 && Math.abs(ring - 0.87) > 0.015 ? 0.8 : 0);
            }
            case CRESCENT -> Math.hypot(x, y) < 22 && Math.hypot(x / 0.55, y) > 22 && x > 0 ? 1 : 0;
            case ISS -> station(Math.abs(x), Math.abs(y));
            case MOON -> 0.6;
            case LIMB -> Math.hypot(x + 20, y - 150) < 180 ? 0.6 : 0;
        };
    }

    private static double station(double x, double y) {
        boolean panel = y > 3 && y < 19 && (Math.abs(x - 18) < 2.5 || Math.abs(x - 27) < 2.5);
        return x < 4 && y < 13 ? 1 : panel ? 0.35 : x < 30 && y < 0.7 ? 0.15 : 0;
    }

    private static double disc(double u, double v) {
        double squared = u * u + v * v;
        return squared > 1 ? 0 : (0.55 + 0.45 * Math.sqrt(1 - squared)) * (Math.cos(11 * v) < -0.3 ? 0.72 : 1);
    }

    private boolean has(Trouble trouble) {
        return troubles.contains(trouble);
    }
}
