package dev.rawreel.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * The name of an output. With {@code %04d}, or another width, in its file name it stands for a file per frame;
 * {@code %%04d} is those characters themselves, and any other percent sign is just that.
 */
public record OutputName(Path path) {
    private static final Pattern NUMBER = Pattern.compile("(%?)%0([1-9])d");
    private static final int WIDEST_NUMBER = 9;
    private static final int LONGEST_GAP = 100;

    /** A file name that stands for exactly itself. */
    public static String escape(String name) {
        return name.replaceAll("%0[1-9]d", "%$0");
    }

    public static boolean isSeries(String name) {
        return NUMBER.matcher(name).results().anyMatch(match -> match.group(1).isEmpty());
    }

    /** The file name that a name gives a frame, counted from 0. */
    public static String expand(String name, int number) {
        String digits = Integer.toString(number);
        return NUMBER.matcher(name)
                .replaceAll(match -> match.group(1).isEmpty()
                        ? "0".repeat(Math.max(0, Integer.parseInt(match.group(2)) - digits.length())) + digits
                        : match.group().substring(1));
    }

    /** Every series that could have a file of this name. */
    public static List<String> seriesOf(String fileName) {
        List<String> series = new ArrayList<>();
        Pattern.compile("\\d+").matcher(fileName).results().forEach(run -> {
            for (int start = Math.max(run.start(), run.end() - WIDEST_NUMBER); start < run.end(); start++) {
                int number = Integer.parseInt(fileName, start, run.end(), 10);
                for (int width = run.end() - start; width > 0; width--) {
                    String name = escape(fileName.substring(0, start)) + "%0" + width + "d"
                            + escape(fileName.substring(run.end()));
                    if (expand(name, number).equals(fileName)) {
                        series.add(name);
                    }
                }
            }
        });
        return series;
    }

    /** The numbers of a series from the given one on that have a file. The series ends at a long run without any. */
    public static List<Integer> numbersFrom(int first, IntPredicate hasFile) {
        List<Integer> numbers = new ArrayList<>();
        int last = first;
        for (int number = first; number - last < LONGEST_GAP; number++) {
            if (hasFile.test(number)) {
                numbers.add(number);
                last = number;
            }
        }
        return numbers;
    }

    public boolean isSeries() {
        return isSeries(String.valueOf(path.getFileName()));
    }

    /** The file for a frame, counted from 0. */
    public Path file(int number) {
        return path.getFileName() == null
                ? path
                : path.resolveSibling(expand(path.getFileName().toString(), number));
    }
}
