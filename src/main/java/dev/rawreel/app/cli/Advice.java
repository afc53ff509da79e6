package dev.rawreel.app.cli;

import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Adds to the library's messages what to do about them on the command line. */
public final class Advice {
    private static final String MORE_MEMORY = "; raise that, as with RAWREEL_JAVA_OPTS=-Xmx8g";

    private Advice() {}

    public static String of(Warning warning) {
        // These options overrule the likelier reading, so they are no advice.
        boolean overrules = warning.kind() == Warning.Kind.GUESS || warning.kind() == Warning.Kind.FRAMES_LOST;
        return warning.message()
                + suggest(
                        overrules ? "if that is wrong, give" : "try",
                        warning.option().stream().toList());
    }

    public static String of(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "the frames need more memory than Java was given" + MORE_MEMORY;
        }
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        if (failure.getCause() instanceof OutOfMemoryError) {
            return message + MORE_MEMORY;
        }
        return message
                + (failure instanceof RefusedException refusal ? whatToLeaveOut(refusal.reason()) : "")
                + (failure instanceof RawreelException ours ? suggest("try", ours.options()) : "");
    }

    private static String whatToLeaveOut(RefusedException.Reason reason) {
        return switch (reason) {
            case METADATA_LOST -> "; leave --strict out to accept that";
            case NOT_REVERSIBLE -> "; leave that or --reversible out";
            case WRONG_FORMAT -> "; convert --reversible takes any recording, and batch --normalize a folder";
            case NO_PLANET -> "; --best works without --center";
            case NO_TIMES -> "; leave --winjupos out";
            default -> "";
        };
    }

    private static String suggest(String lead, List<String> options) {
        return options.isEmpty()
                ? ""
                : options.stream().collect(Collectors.joining(" or --", " (" + lead + " --", ")"));
    }
}
