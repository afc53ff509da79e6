package dev.rawreel.app.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;

/**
 * On Windows, Java's launcher passes arguments through the ANSI code page, which turns other characters into question
 * marks and then takes those for wildcards. So rawreel.cmd also puts its command line into a variable, which stays whole.
 */
final class WindowsArguments {
    private WindowsArguments() {}

    static String[] recover(String[] given) {
        String line = Boolean.getBoolean("rawreel.cmd") ? System.getenv("RAWREEL_ARGUMENTS") : null;
        // With wildcards, the names that they match may have such characters too.
        return line == null || line.matches("[ -~&&[^*?]]*")
                ? given
                : split(line).toArray(String[]::new);
    }

    /** By the C runtime's rules: quotes group, and backslashes are special only before a quote. */
    static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        Matcher word = Pattern.compile("(?:\\\\\\\\|\\\\\"|\"(?:\\\\\\\\|\\\\\"|[^\"])*+\"?|[^ \t\"])++")
                .matcher(line);
        while (word.find()) {
            String text = Pattern.compile("(\\\\*)\"")
                    .matcher(word.group())
                    .replaceAll(quote ->
                            Matcher.quoteReplacement("\\".repeat(quote.group(1).length() / 2)
                                    + "\"".repeat(quote.group(1).length() % 2)));
            // What follows the two dashes of check-reader is another program's to expand.
            boolean foreign = words.indexOf("check-reader") == 0 && words.contains("--");
            words.addAll(!foreign && word.group().matches(".*[*?][^\"]*") ? expand(text) : List.of(text));
        }
        return words;
    }

    /** Only the last part of a path may have wildcards. One that matches nothing stays as it is. */
    private static List<String> expand(String pattern) {
        int nameStart = Math.max(pattern.lastIndexOf('\\'), pattern.lastIndexOf('/')) + 1;
        String folder = pattern.substring(0, nameStart);
        String[] names = Objects.requireNonNullElse(new File(folder.isEmpty() ? "." : folder).list(), new String[0]);
        List<String> matches = Stream.of(names)
                .filter(name -> FilenameUtils.wildcardMatch(name, pattern.substring(nameStart), IOCase.INSENSITIVE))
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .map(folder::concat)
                .toList();
        return matches.isEmpty() ? List.of(pattern) : matches;
    }
}
