package dev.rawreel.transcode;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of an output. With {@code %04d}, or another width, in its file name it stands for a file per frame;
 * {@code %%04d} is those characters themselves, and any other percent sign is just that.
 */
public record OutputName(Path path) {

    private static final Pattern NUMBER = Pattern.compile("(%?)%0([1-9])d");

    /** A file name that stands for exactly itself. */
    public static String escape(String name) {
        return name.replaceAll("%0[1-9]d", "%$0");
    }

    public boolean isSeries() {
        Matcher number = NUMBER.matcher(String.valueOf(path.getFileName()));
        while (number.find()) {
            if (number.group(1).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** The file for a frame, counted from 0. */
    public Path file(int number) {
        if (path.getFileName() == null) {
            return path;
        }
        String digits = Integer.toString(number);
        return path.resolveSibling(NUMBER.matcher(path.getFileName().toString())
                .replaceAll(match -> match.group(1).isEmpty()
                        ? "0".repeat(Math.max(0, Integer.parseInt(match.group(2)) - digits.length())) + digits
                        : match.group().substring(1)));
    }

    /** The restore file that goes with the output, or with the whole series. */
    public Path restoreFile() {
        Path named = isSeries() ? path : file(0);
        return named.resolveSibling(named.getFileName() + ".restore");
    }
}
