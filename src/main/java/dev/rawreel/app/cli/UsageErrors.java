package dev.rawreel.app.cli;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a mistake on the command line as one line, with the likeliest correction. */
final class UsageErrors {

    private static final int MOST_TYPOS = 3;

    private UsageErrors() {}

    static String describe(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        String help = "see " + command.getCommandSpec().qualifiedName() + " --help";
        if (!(mistake instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return mistake.getMessage() + "; " + help;
        }
        String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
        boolean isOption = word.startsWith("-");
        if (!isOption && command.getSubcommands().isEmpty()) {
            return "'" + word + "' is one argument too many; " + help;
        }
        Set<String> known = isOption
                ? command.getCommandSpec().optionsMap().keySet()
                : command.getSubcommands().keySet();
        Optional<String> nearest = known.stream()
                .filter(name -> name.length() > 2 && (distance(word, name) <= MOST_TYPOS || name.startsWith(word)))
                .min(Comparator.comparingInt(name -> name.startsWith(word) ? 0 : distance(word, name)));
        return "there is no " + (isOption ? "option" : "command") + " '" + word + "'; "
                + nearest.map(name -> "did you mean '" + name + "'?")
                        .orElse(isOption ? "put -- before file names that start with a dash, or " + help : help);
    }

    /** Levenshtein's distance. picocli's own suggestions go by the first two letters, and miss most slips. */
    private static int distance(String one, String other) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 1; i <= one.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= other.length(); j++) {
                int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
