package dev.rawreel.transcode;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Orders names as people number them, with {@code frame9} before {@code frame10}. */
final class NaturalOrder {

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private NaturalOrder() {}

    static List<Path> sort(Collection<Path> files) {
        return files.stream()
                .map(file -> Map.entry(key(String.valueOf(file.getFileName())), file))
                .sorted(Map.Entry.<String, Path>comparingByKey()
                        .thenComparing(entry -> entry.getValue().toString()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Puts the length of each number in front of it, so that a longer one sorts later. */
    private static String key(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(match -> {
            String number = match.group().replaceFirst("^0+", "");
            return HexFormat.of().toHexDigits((short) number.length()) + number;
        });
    }
}
