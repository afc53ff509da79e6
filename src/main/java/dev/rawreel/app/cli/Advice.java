package dev.rawreel.app.cli;

import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Adds to the library's messages what to do about them on the command line. */
public final class Advice {
    private static final String MORE_MEMORY = "; raise that, as with RAWREEL_JAVA_OPTS=-Xmx8g";

    private Advice() {}

    public static String of(Warning warning) {
        return of(warning, Advice::flag, List.of());
    }

    /**
     * @param naming gives the words for an option, which may come with a value
     * @param known the files that need not be named
     */
    static String of(Warning warning, UnaryOperator<String> naming, List<String> known) {
        // These options overrule the likelier reading, so they are no advice.
        boolean overrules = warning.kind() == Warning.Kind.GUESS || warning.kind() == Warning.Kind.FRAMES_LOST;
        return (warning.file().filter(known::contains).isPresent() ? warning.text() : warning.message())
                + suggest(
                        overrules ? "if that is wrong, give" : "try",
                        warning.option().map(naming).stream().toList());
    }

    public static String of(Throwable failure) {
        return of(failure, Advice::flag, List.of());
    }

    static String of(Throwable failure, UnaryOperator<String> naming, List<String> known) {
        if (failure instanceof OutOfMemoryError) {
            return "the frames need more memory than Java was given" + MORE_MEMORY;
        }
        String message = failure instanceof RawreelException ours
                        && ours.file().filter(known::contains).isPresent()
                ? ours.problem()
                : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        if (failure.getCause() instanceof OutOfMemoryError) {
            return message + MORE_MEMORY;
        }
        return message
                + (failure instanceof RefusedException refusal ? whatToLeaveOut(refusal.reason(), naming) : "")
                + (failure instanceof RawreelException ours
                        ? suggest("try", ours.options().stream().map(naming).toList())
                        : "");
    }

    private static String whatToLeaveOut(RefusedException.Reason reason, UnaryOperator<String> naming) {
        return switch (reason) {
            case METADATA_LOST -> "; leave " + naming.apply("strict") + " out to accept that";
            case NOT_REVERSIBLE -> "; leave that or " + naming.apply("reversible") + " out";
            case WRONG_FORMAT -> "; convert --reversible takes any recording, and batch --normalize a folder";
            case NO_PLANET -> "; " + naming.apply("best") + " works without " + naming.apply("center");
            case NO_TIMES -> "; leave " + naming.apply("winjupos") + " out";
            default -> "";
        };
    }

    private static String suggest(String lead, List<String> options) {
        return options.isEmpty() ? "" : options.stream().collect(Collectors.joining(" or ", " (" + lead + " ", ")"));
    }

    private static String flag(String option) {
        return "--" + option;
    }
}
