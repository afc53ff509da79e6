package dev.rawreel.format.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Splits a run where frames were dropped. A frame's delay is its stamp minus its time on a steady grid, and the level
 * is the floor under those delays. After a late frame the delays return to the level. After dropped frames the level
 * stays higher, by one period for each.
 */
final class DropFinder {
    /** A frame that follows the previous one within this many periods was already waiting in a queue. */
    static final double QUEUED = 0.85;

    /**
     * The smallest rise of the level, in periods, that counts as a dropped frame. A coarse clock alone can cause 0.5.
     */
    private static final double LEAST_RISE = 0.6;

    /** Over how many frames a level is measured: enough to include a prompt one, and too few for much drift. */
    private static final int NEAR = 48;

    private final StampRun run;
    private final double period;
    private final double drift;
    private final double[] delays;

    /** For each frame, the least delay from there on. */
    private final double[] lasting;

    private final Map<Integer, Integer> patience = new HashMap<>();

    /**
     * Frames between two gaps.
     *
     * @param height by how many periods they lie above the frames before them
     * @param lateness how far each lies above the level
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and is read once for each frame.
    record Level(StampRun frames, double height, double[] lateness) {
        long dropped() {
            return height == 0 ? 0 : Math.max(1, Math.round(height));
        }

        /** How far the gap is from a whole number of frames. */
        double oddness() {
            return Math.abs(height - (double) dropped());
        }
    }

    /** A rise of the delays that lasts to the end of the run. */
    private record Rise(int at, double from, double to) {}

    private DropFinder(StampRun run, double period, double drift) {
        this.run = run;
        this.period = period;
        this.drift = drift * period;
        delays = new double[run.size()];
        lasting = new double[delays.length];
        int least = delays.length - 1;
        for (int i = least; i >= 0; i--) {
            delays[i] = run.delay(i, period);
            least = displaces(i, least) ? i : least;
            lasting[i] = delays[least];
        }
    }

    /** @param drift by what share of a period a level may move from frame to frame, as under a camera whose rate wanders */
    static List<Level> of(StampRun run, double period, double drift) {
        return new DropFinder(run, period, drift).find();
    }

    private boolean displaces(int frame, int least) {
        return delays[frame] <= delays[least] + drift * Math.abs(frame - least);
    }

    private List<Level> find() {
        List<Rise> rises = rises();
        List<Level> levels = new ArrayList<>();
        int start = 0;
        double height = 0;
        double below = Double.NaN;
        for (int i = 0; i < rises.size(); i++) {
            Rise rise = rises.get(i);
            int end = i + 1 < rises.size() ? rises.get(i + 1).at : delays.length;
            below = Double.isNaN(below) ? rise.from : below;
            if (levels.isEmpty() && !outlastsLateness(0, rise.at, rise.to - below)) {
                // The frames before this rise are too few to show a level. They may just have been early.
                below = Double.NaN;
            } else if (outlastsLateness(rise.at, end, rise.to - below)) {
                levels.add(level(start, rise.at, height));
                start = rise.at;
                // Late frames before the gap may have set the rise off early.
                int settled = rise.at + Math.min((end - 1 - rise.at) / 2, NEAR / 4);
                height = (lasting[settled] - below) / period;
                below = Double.NaN;
            }
        }
        levels.add(level(start, delays.length, height));
        return levels;
    }

    private List<Rise> rises() {
        // If few frames are near the level, the level is uncertain, and a rise must be larger to count.
        double[] heights = new double[delays.length];
        int unqueued = 0;
        for (int i = 0; i < delays.length - 1; i++) {
            if (!isQueued(i)) {
                heights[unqueued++] = delays[i] - lasting[i];
            }
        }
        double rare = Stamps.quantile(heights, unqueued, 0.1);
        double leastRise = Math.max(LEAST_RISE * period, 2 * rare);
        List<Rise> rises = new ArrayList<>();
        int least = 0;
        for (int i = 1; i < delays.length; i++) {
            if (lasting[i] - delays[least] > leastRise) {
                double level = recentLevel(rises.isEmpty() ? 0 : rises.get(rises.size() - 1).at, i);
                if (lasting[i] - level > leastRise && followsPause(i, level)) {
                    rises.add(new Rise(i, level, lasting[i]));
                }
                least = i;
            } else if (displaces(i, least)) {
                least = i;
            }
        }
        return rises;
    }

    /** The least delay among the last frames before a rise, not counting those that were queued. */
    private double recentLevel(int first, int rise) {
        double level = delays[rise - 1];
        int seen = 0;
        for (int i = rise - 1; i >= first && seen < NEAR; i--) {
            level = Math.min(level, delays[i]);
            seen += isQueued(i) ? 0 : 1;
        }
        return level;
    }

    /** Whether a pause long enough for a missing frame lies between the two levels. If not, the rise is only drift. */
    private boolean followsPause(int rise, double level) {
        int from = rise - 1;
        while (from > 0 && delays[from] > Math.max(level + period / 4, lasting[from])) {
            from--;
        }
        int to = rise;
        while (delays[to] > lasting[to]) {
            to++;
        }
        return IntStream.range(from, to).anyMatch(i -> delays[i + 1] - delays[i] > LEAST_RISE * period);
    }

    /** Whether the next frame came so soon that it was already waiting when this one was stamped. */
    private boolean isQueued(int frame) {
        return frame < delays.length - 1 && run.after(frame) < QUEUED * period;
    }

    /**
     * Whether the frames stay at their level clearly longer than any spell of such lateness lasts elsewhere in the run.
     */
    private boolean outlastsLateness(int from, int to, double height) {
        int longest = longestLateness(Math.getExponent(Math.max(1, height / period)));
        if (longestLateness(0) < 0) {
            return true;
        }
        // The last frame may be the first of a queue.
        int[] unqueued = IntStream.range(from, Math.min(to, delays.length - 1))
                .filter(i -> !isQueued(i))
                .toArray();
        long steady = IntStream.of(unqueued)
                .filter(i -> delays[i] - lasting[i] < height / 2)
                .count();
        boolean catchingUp = to == delays.length && isCatchingUp(from);
        return steady > 2L * Math.max(1, longest) && !catchingUp;
    }

    /** Whether the delays fall all the way to the end, as when the recording stops while a queue is being emptied. */
    private boolean isCatchingUp(int from) {
        int middle = (from + delays.length) / 2;
        double earlier =
                IntStream.range(from, middle).mapToDouble(i -> delays[i]).min().orElse(0);
        return earlier - lasting[middle] > Math.max(period / 4, 0.05 * period * (middle - from));
    }

    /** The most unqueued frames in a row that are late by half of 2^scale periods, or -1 if no frame at all is. */
    private int longestLateness(int scale) {
        return patience.computeIfAbsent(scale, same -> {
            int longest = -1;
            int length = 0;
            for (int i = 0; i < delays.length; i++) {
                boolean late = delays[i] - lasting[i] > Math.scalb(period, scale - 1);
                length = late ? length + (isQueued(i) ? 0 : 1) : 0;
                longest = late ? Math.max(longest, length) : longest;
            }
            return longest;
        });
    }

    private Level level(int from, int to, double height) {
        double[] lateness = Arrays.copyOfRange(delays, from, to);
        double floor = lateness[0];
        for (double delay : lateness) {
            floor = Math.min(floor, delay);
        }
        for (int i = 0; i < lateness.length; i++) {
            lateness[i] -= floor;
        }
        return new Level(run.part(from, to), height, lateness);
    }
}
