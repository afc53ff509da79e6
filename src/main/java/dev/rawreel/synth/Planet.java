package dev.rawreel.synth;

import dev.rawreel.model.FrameShape;

/** A cream disc with brown belts and a red spot at the lower right, moved and blurred anew in each frame. */
final class Planet implements Scene {

    private static final double[] ZONE = {0.86, 0.78, 0.62};
    private static final double[] BELT = {0.60, 0.38, 0.22};
    private static final double[] SPOT = {0.85, 0.25, 0.12};
    private static final double SKY = 0.02;
    private static final double FLATTENING = 0.94;

    /** The belts' frequencies across the disc's radius, coarse and fine. */
    private static final double COARSE = 13;

    private static final double FINE = 47;

    private final int width;
    private final double radius;
    private final double centreX;
    private final double centreY;

    /** The blur as a share of the radius. */
    private final double blur;

    Planet(FrameShape shape, Dice dice) {
        width = shape.width();
        radius = 0.36 * Math.min(width, shape.height());
        centreX = width / 2.0 + 0.03 * radius * dice.normal(0);
        centreY = shape.height() / 2.0 + 0.03 * radius * dice.normal(1);
        blur = 0.008 + 0.04 * dice.uniform(2);
    }

    @Override
    public void paintRow(int y, double[] rgb) {
        double v = (y + 0.5 - centreY) / (radius * FLATTENING);
        double belt = 0.45
                - 0.4 * contrast(COARSE) * StrictMath.cos(COARSE * v)
                + 0.15 * contrast(FINE) * StrictMath.sin(FINE * v);
        for (int x = 0; x < width; x++) {
            double u = (x + 0.5 - centreX) / radius;
            double squared = u * u + v * v;
            double light = edge(1 - Math.sqrt(squared)) * (0.55 + 0.45 * Math.sqrt(Math.max(0, 1 - squared)));
            double spot = edge(0.11 - Math.sqrt((u - 0.35) * (u - 0.35) * 0.4 + (v - 0.36) * (v - 0.36)));
            for (int channel = 0; channel < 3; channel++) {
                rgb[3 * x + channel] = SKY + light * mix(mix(ZONE[channel], BELT[channel], belt), SPOT[channel], spot);
            }
        }
    }

    @Override
    public double noise() {
        return 0.012;
    }

    /** What a Gaussian blur leaves of a wave. */
    private double contrast(double frequency) {
        return StrictMath.exp(-frequency * frequency * blur * blur / 2);
    }

    /** A blurred step from 0 outside to 1 inside. */
    private double edge(double inside) {
        double t = Math.max(0, Math.min(1, 0.5 + inside / (4 * blur)));
        return t * t * (3 - 2 * t);
    }

    private static double mix(double from, double to, double share) {
        return from + (to - from) * share;
    }
}
