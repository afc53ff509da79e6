package dev.rawreel.convert.draw;

import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Measurement;
import dev.rawreel.stack.Measures;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws the measurements of a recording's frames, and the intervals between them, one above the other over time. */
public final class History {
    private static final int WIDTH = 900;
    private static final int PANEL = 150;
    private static final int LEFT = 120;
    private static final int RIGHT = WIDTH - 20;
    private static final int TITLE = 30;
    private static final int SCALE = 2;
    private static final int LINE = Glyphs.HEIGHT * SCALE;
    private static final int INK = 0x202020;
    private static final int FRAME = 0xB0B0B0;

    /** The colour of a frame's dots. */
    private enum Mark {
        SOUND(0x1050B0),
        BLANKED(0x202020),
        TORN(0xB020B0),
        DIMMED(0xE08000),
        AT_EDGE(0x109070),
        NO_PLANET(0xD03020);

        final int color;

        Mark(int color) {
            this.color = color;
        }

        static List<Mark> of(List<Measurement> ratings) {
            boolean planet = ratings.stream().anyMatch(frame -> frame.planet() == Measurement.Planet.WHOLE);
            return ratings.stream()
                    .map(frame -> frame.flaw()
                            .map(flaw -> valueOf(flaw.name()))
                            .orElse(
                                    switch (frame.planet()) {
                                        case WHOLE -> SOUND;
                                        case CUT -> AT_EDGE;
                                        case NONE -> planet ? NO_PLANET : SOUND;
                                    }))
                    .toList();
        }
    }

    private final Canvas canvas;
    private final double[] positions;
    private final double first;
    private final double last;

    private History(double[] positions, int panels) {
        this.positions = positions;
        canvas = new Canvas(WIDTH, panels * PANEL + 2 * LINE, Canvas.WHITE);
        first = positions[0];
        last = positions[positions.length - 1];
    }

    /** The axis is in seconds if every frame has a time and none runs backwards, and otherwise counts frames. */
    public static Canvas of(FrameSource all, FrameRange range, Job job) throws IOException {
        FrameSource frames = Selection.of(all, range);
        List<Measurement> ratings = new Measures().ratings(frames, job);

        double[] seconds = new double[frames.frameCount()];
        Instant start = null;
        for (int frame = 0; frame < seconds.length; frame++) {
            Instant time = frames.info(frame).time().orElse(null);
            start = start == null ? time : start;
            seconds[frame] =
                    time == null || start == null ? Double.NaN : Decimals.seconds(Duration.between(start, time));
        }
        double[] intervals = IntStream.range(0, seconds.length)
                .mapToDouble(i -> i == 0 ? Double.NaN : 1000 * (seconds[i] - seconds[i - 1]))
                .toArray();
        boolean timed = seconds[seconds.length - 1] > 0
                && Arrays.stream(intervals).skip(1).allMatch(interval -> interval >= 0);
        Map<String, double[]> panels = new LinkedHashMap<>();
        panels.put("sharpness", column(ratings, Measurement::sharpness));
        panels.put("brightness", column(ratings, Measurement::brightness));
        panels.put("x", column(ratings, Measurement::x));
        panels.put("y", column(ratings, Measurement::y));
        panels.put("interval / ms", intervals);
        panels.values().removeIf(values -> Arrays.stream(values).noneMatch(Double::isFinite));
        History history = new History(
                timed
                        ? seconds
                        : IntStream.range(0, seconds.length)
                                .mapToDouble(i -> Selection.indexIn(all, frames, i))
                                .toArray(),
                panels.size());
        List<Mark> marks = Mark.of(ratings);
        history.drawLegend(marks);
        int top = 0;
        for (Map.Entry<String, double[]> panel : panels.entrySet()) {
            history.drawPanel(panel.getKey(), panel.getValue(), marks, top);
            top += PANEL;
        }
        history.drawAxis(timed ? "time / s" : "frame", top + 6);
        return history.canvas;
    }

    private static double[] column(List<Measurement> measured, ToDoubleFunction<Measurement> value) {
        return measured.stream().mapToDouble(value).toArray();
    }

    private void drawLegend(List<Mark> marks) {
        int right = RIGHT + 6;
        for (Mark mark : Mark.values()) {
            if (mark != Mark.SOUND && marks.contains(mark)) {
                String name = mark.name().toLowerCase(Locale.ROOT).replace('_', ' ');
                right -= name.length() * Glyphs.ADVANCE * SCALE;
                canvas.text(name, right, TITLE - LINE - 6, SCALE, mark.color);
                right -= 2 * Glyphs.ADVANCE * SCALE;
            }
        }
    }

    private void drawPanel(String title, double[] values, List<Mark> marks, int top) {
        DoubleSummaryStatistics span =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        int bottom = top + PANEL;
        canvas.text(title, LEFT, top + TITLE - LINE - 6, SCALE, INK);
        canvas.fill(LEFT - 5, top + TITLE, RIGHT - LEFT + 11, PANEL - TITLE, FRAME);
        canvas.fill(LEFT - 4, top + TITLE + 1, RIGHT - LEFT + 9, PANEL - TITLE - 2, Canvas.WHITE);
        Plot.labelEndingAt(canvas, span.getMax(), LEFT - 10, top + TITLE);
        Plot.labelEndingAt(canvas, span.getMin(), LEFT - 10, bottom - LINE);
        for (int i = 0; i < values.length; i++) {
            int x = LEFT + (int) Math.round(share(positions[i], first, last) * (RIGHT - LEFT));
            if (Double.isFinite(values[i])) {
                canvas.fill(
                        x - 1,
                        bottom
                                - 9
                                - (int) Math.round(
                                        share(values[i], span.getMin(), span.getMax()) * (PANEL - TITLE - 16)),
                        3,
                        3,
                        marks.get(i).color);
            }
        }
    }

    private void drawAxis(String title, int top) {
        canvas.text(Plot.label(first), LEFT - 5, top, SCALE, INK);
        canvas.text(title, (LEFT + RIGHT - title.length() * Glyphs.ADVANCE * SCALE) / 2, top, SCALE, INK);
        Plot.labelEndingAt(canvas, last, RIGHT + 6, top);
    }

    private static double share(double value, double low, double high) {
        return high - low > 1e-9 * Math.abs(high) ? (value - low) / (high - low) : 0.5;
    }
}
