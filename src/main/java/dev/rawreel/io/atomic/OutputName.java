package dev.rawreel.io.atomic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The name of an output. With {@code %04d}, or another width, in its file name it stands for a file per frame;
 * {@code %%04d} is those characters themselves, and any other percent sign is just that.
 *
 * <p>{@code %d}, {@code %3d} and {@code %010d} number the frames too, padded with zeros. They also turn up in ordinary
 * names such as {@code 50%dark}, so they count only before what is no letter or digit, and only without a {@code %04d}.
 */
public record OutputName(Path path) {
    /** How the name ends of the folder that a batch makes for a series. */
    public static final String SERIES_FOLDER = "_frames";

    private static final String FULL = "0[1-9]d";
    private static final String LOOSE = "(?:[1-9]?|01\\d)d(?![\\p{L}\\d])";
    private static final Pattern NUMBER = Pattern.compile("(%?)%(?:(" + FULL + ")|" + LOOSE + ")");
    private static final int WIDEST_NUMBER = 19;
    private static final int LONGEST_GAP = 100;

    /** A file name that stands for exactly itself. */
    public static String escape(String name) {
        return name.replaceAll("%(" + FULL + "|" + LOOSE + ")", "%$0");
    }

    /** The start of the name of a series whose files are a name, as it is, and four digits. */
    public static String numbered(String name) {
        return escapeFull(name) + "_%04d";
    }

    private static String escapeFull(String name) {
        return name.replaceAll("%" + FULL, "%$0");
    }

    public static boolean isSeries(String name) {
        return NUMBER.matcher(name).results().anyMatch(match -> match.group(1).isEmpty());
    }

    /** The file name that a name gives a frame, counted from 0. */
    public static String expand(String name, int number) {
        String digits = Integer.toString(number);
        boolean hasFull =
                NUMBER.matcher(name).results().anyMatch(match -> match.group(1).isEmpty() && match.group(2) != null);
        return NUMBER.matcher(name).replaceAll(match -> {
            if (hasFull && match.group(2) == null) {
                return match.group();
            }
            if (!match.group(1).isEmpty()) {
                return match.group().substring(1);
            }
            int width = Integer.parseInt("0" + match.group().replaceAll("\\D", ""));
            return "0".repeat(Math.max(0, width - digits.length())) + digits;
        });
    }

    /** Every series that could have a file of this name. */
    public static List<String> seriesOf(String fileName) {
        Set<String> series = new LinkedHashSet<>();
        Pattern.compile("\\d+").matcher(fileName).results().forEach(run -> {
            String after = fileName.substring(run.end());
            for (int start = Math.max(run.start(), run.end() - WIDEST_NUMBER); start < run.end(); start++) {
                String digits = fileName.substring(start, run.end());
                String before = fileName.substring(0, start);
                for (int width = digits.length(); width >= 0 && digits.matches("0*\\d{1,9}"); width--) {
                    for (String field : width == 0 ? List.of("%d") : List.of("%0" + width + "d", "%" + width + "d")) {
                        Stream.of(
                                        escape(before) + field + escape(after),
                                        escapeFull(before) + field + escapeFull(after),
                                        before + field + after)
                                .filter(name ->
                                        expand(name, Integer.parseInt(digits)).equals(fileName))
                                .forEach(series::add);
                    }
                }
            }
        });
        return List.copyOf(series);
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

    /** The first call of a record's own equals takes 20 ms, which every conversion would pay. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OutputName name && path.equals(name.path);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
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

    /** Whether a batch would make a folder of this name for a series. */
    public static boolean isFolderOf(String folder, String series) {
        return folder.endsWith(SERIES_FOLDER)
                && series.startsWith(numbered(folder.substring(0, folder.length() - SERIES_FOLDER.length())));
    }
}
