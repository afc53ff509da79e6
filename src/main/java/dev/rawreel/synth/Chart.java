package dev.rawreel.synth;

import dev.rawreel.model.FrameShape;

/** From the top: the word TOP on the left, bars lettered R, G and B, a smooth grey ramp, and the frame's number. */
final class Chart implements Scene {

    private static final int BANDS = 4;
    private static final double BACKGROUND = 0.2;
    private static final double BAR = 0.9;

    private final int width;
    private final int height;
    private final String number;
    private final int scale;

    Chart(FrameShape shape, int frame) {
        width = shape.width();
        height = shape.height();
        number = Integer.toString(frame);
        scale = Math.max(1, Math.min(height / BANDS / (Glyphs.HEIGHT + 2), width / (Glyphs.ADVANCE * 6)));
    }

    @Override
    public void paintRow(int y, double[] rgb) {
        int band = (int) ((long) y * BANDS / height);
        int textY = y - (int) ((long) band * height / BANDS) - (height / BANDS - Glyphs.HEIGHT * scale) / 2;
        for (int x = 0; x < width; x++) {
            int bar = (int) (3L * x / width);
            for (int channel = 0; channel < 3; channel++) {
                rgb[3 * x + channel] = switch (band) {
                    case 0 -> Glyphs.covers("TOP", scale, x - scale, textY) ? 1 : BACKGROUND;
                    case 1 -> barLight(bar, channel, x - (int) ((long) bar * width / 3) - scale, textY);
                    case 2 -> x / (double) Math.max(1, width - 1);
                    default ->
                        Glyphs.covers(number, scale, x - width + number.length() * Glyphs.ADVANCE * scale, textY)
                                ? 1
                                : BACKGROUND;
                };
            }
        }
    }

    @Override
    public double noise() {
        return 0;
    }

    private double barLight(int bar, int channel, int x, int y) {
        if (Glyphs.covers("RGB".substring(bar, bar + 1), scale, x, y)) {
            return 1;
        }
        return channel == bar ? BAR : 0;
    }
}
