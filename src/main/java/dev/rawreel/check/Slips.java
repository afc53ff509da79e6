package dev.rawreel.check;

import dev.rawreel.text.Plurals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds frames that were taken from the wrong bytes of the file: from a wrong start, or with a wrong step between rows
 * or frames. Such a frame holds bytes that are no samples, so two thirds of it in the predicted places have to do.
 */
final class Slips {

    private static final int MOST_PADDING = 64;

    /** A file may hold its rows from the bottom and its colours from blue, and a slip happens in that order. */
    private static final List<UnaryOperator<Raster>> STORED_ORDERS = List.of(
            frame -> frame,
            Raster::upsideDown,
            Raster::channelsReversed,
            frame -> frame.upsideDown().channelsReversed());

    private final List<Raster> stored;
    private final List<Raster> taken;

    private Slips(List<Raster> stored, List<Raster> taken) {
        this.stored = stored;
        this.taken = taken;
    }

    /** Each slip that makes the output of these frames, in words. */
    static List<String> between(List<Raster> frames, byte[] output) {
        Raster first = frames.get(0);
        int size = first.size();
        if (output.length != (long) size * frames.size() || frames.stream().anyMatch(frame -> frame.size() != size)) {
            return List.of();
        }
        List<Raster> given = IntStream.range(0, frames.size())
                .mapToObj(i -> first.with(Arrays.copyOfRange(output, i * size, (i + 1) * size)))
                .toList();
        return STORED_ORDERS.stream()
                .limit(first.channels() == 1 ? 2 : STORED_ORDERS.size())
                .flatMap(order -> new Slips(
                                frames.stream().map(order).toList(),
                                given.stream().map(order).toList())
                        .find().stream())
                .distinct()
                .toList();
    }

    private List<String> find() {
        List<String> found = new ArrayList<>();
        int most = stored.get(0).size() / 3;
        int later = stored.size() - 1;
        for (int bytes = -most; bytes <= most; bytes++) {
            int by = bytes;
            if (by != 0 && displaced(frame -> by)) {
                found.add("data starts " + bytes(by) + (by > 0 ? " too late" : " too early"));
            }
            if (by != 0 && later > 0 && Math.abs(by) <= most / later && displaced(frame -> frame * by)) {
                found.add("step between frames " + bytes(by) + (by > 0 ? " too long" : " too short"));
            }
        }
        int row = stored.get(0).rowBytes();
        for (int padding = 1; stored.get(0).height() > 1 && padding <= Math.min(row / 2, MOST_PADDING); padding++) {
            if (rowsLieIn(stored, taken, padding)) {
                found.add("row padding kept: " + bytes(padding) + " after each row taken for samples");
            }
            if (rowsLieIn(taken, stored, padding)) {
                found.add("row padding assumed: " + bytes(padding) + " of samples skipped after each row");
            }
        }
        return found;
    }

    private boolean displaced(IntUnaryOperator bytesOfFrame) {
        for (int i = 0; i < stored.size(); i++) {
            int by = bytesOfFrame.applyAsInt(i);
            int length = stored.get(i).size() - Math.abs(by);
            int from = Math.max(by, 0);
            int to = Math.max(-by, 0);
            if (!Arrays.equals(
                            stored.get(i).bytes(),
                            from,
                            from + length,
                            taken.get(i).bytes(),
                            to,
                            to + length)
                    || isFlat(stored.get(i).bytes(), from, from + length)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the rows of the one are in the other with gaps between them, as far as they fit. */
    private static boolean rowsLieIn(List<Raster> tight, List<Raster> spaced, int gap) {
        for (int i = 0; i < tight.size(); i++) {
            Raster rows = tight.get(i);
            int row = rows.rowBytes();
            for (int y = 0; y * (row + gap) < rows.size(); y++) {
                int at = y * (row + gap);
                int length = Math.min(row, rows.size() - at);
                if (!Arrays.equals(
                        rows.bytes(), y * row, y * row + length, spaced.get(i).bytes(), at, at + length)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A run of one byte fits anywhere, so it shows nothing. */
    private static boolean isFlat(byte[] bytes, int from, int to) {
        return Arrays.equals(bytes, from, to - 1, bytes, from + 1, to);
    }

    private static String bytes(int count) {
        return Plurals.count(Math.abs(count), "byte");
    }
}
