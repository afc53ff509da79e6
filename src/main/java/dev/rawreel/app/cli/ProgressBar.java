package dev.rawreel.app.cli;

import dev.rawreel.model.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line on a terminal with a bar, the rate and the time left. It uses no escape codes, which old consoles lack. */
final class ProgressBar implements Progress {

    private static final int CELLS = 24;
    private static final long REDRAW_NANOS = 150_000_000;

    private final PrintWriter terminal;
    private final LongSupplier clock;
    private String currentStep = "";
    private long previous;
    private long started;
    private long drawn;
    private int shownLength;

    ProgressBar(PrintWriter terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
    }

    @Override
    public synchronized boolean update(String step, long done, long total) {
        long now = clock.getAsLong();
        if (!step.equals(currentStep) || done < previous) {
            currentStep = step;
            started = now;
            drawn = now;
        }
        previous = done;
        if (now - drawn >= REDRAW_NANOS && done > 0) {
            drawn = now;
            double rate = (double) done * 1e9 / (double) (now - started);
            long left = Math.round((double) (total - done) / rate);
            int filled = (int) (CELLS * Math.min(done, total) / total);
            show(String.format(
                    Locale.ROOT,
                    "%s [%s%s] %3d%%  %s/s  %d:%02d left",
                    step,
                    "#".repeat(filled),
                    "-".repeat(CELLS - filled),
                    100 * done / total,
                    Printable.bytes((long) rate),
                    left / 60,
                    left % 60));
        }
        return true;
    }

    synchronized void clear() {
        if (shownLength > 0) {
            show("");
        }
    }

    private void show(String line) {
        terminal.print(
                "\r" + line + " ".repeat(Math.max(0, shownLength - line.length())) + (line.isEmpty() ? "\r" : ""));
        terminal.flush();
        shownLength = line.length();
    }
}
