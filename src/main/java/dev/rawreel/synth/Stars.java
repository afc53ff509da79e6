package dev.rawreel.synth;

import dev.rawreel.model.FrameShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The same stars in every frame, drifting right and down as on a mount that tracks badly. */
final class Stars implements Scene {

    private static final int PIXELS_PER_STAR = 1200;
    private static final double SKY = 0.04;
    private static final double SIGMA = 1.2;
    private static final int REACH = 5;

    private record Star(double x, double y, double brightness, double redness) {}

    private final int width;
    private final Map<Integer, List<Star>> starsByRow = new HashMap<>();

    Stars(FrameShape shape, int frame, Dice dice) {
        width = shape.width();
        for (int i = 0; i <= width * shape.height() / PIXELS_PER_STAR; i++) {
            Dice own = dice.branch(i);
            double share = own.uniform(2);
            Star star = new Star(
                    (own.uniform(0) * width + 0.3 * frame) % width,
                    (own.uniform(1) * shape.height() + 0.1 * frame) % shape.height(),
                    0.08 + 0.8 * share * share * share,
                    0.5 * own.uniform(3) - 0.25);
            starsByRow.computeIfAbsent((int) star.y, row -> new ArrayList<>()).add(star);
        }
    }

    @Override
    public void paintRow(int y, double[] rgb) {
        Arrays.fill(rgb, SKY);
        for (int row = y - REACH; row <= y + REACH; row++) {
            for (Star star : starsByRow.getOrDefault(row, List.of())) {
                for (int x = Math.max(0, (int) star.x - REACH); x <= Math.min(width - 1, (int) star.x + REACH); x++) {
                    double squared = (x - star.x) * (x - star.x) + (y - star.y) * (y - star.y);
                    double light = star.brightness * StrictMath.exp(-squared / (2 * SIGMA * SIGMA));
                    rgb[3 * x] += light * (1 + star.redness);
                    rgb[3 * x + 1] += light;
                    rgb[3 * x + 2] += light * (1 - star.redness);
                }
            }
        }
    }

    @Override
    public double noise() {
        return 0.004;
    }
}
