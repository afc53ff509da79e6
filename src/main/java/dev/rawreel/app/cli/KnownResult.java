package dev.rawreel.app.cli;

import static dev.rawreel.app.cli.ReaderOutcome.PARTS;
import static dev.rawreel.app.cli.ReaderOutcome.RIGHT;
import static dev.rawreel.app.cli.ReaderOutcome.UNCHECKED;
import static dev.rawreel.app.cli.ReaderOutcome.WRONG;

import dev.rawreel.app.cli.ReaderOutcome.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an earlier run found for one file, and how a new outcome compares with it.
 *
 * @param parts the result of each part, as far as that run tells it
 */
record KnownResult(Status status, boolean crashed, Map<String, String> parts) {

    /** Each way in which the outcome is worse. A gain in one part makes up for no loss in another. */
    List<String> losses(ReaderOutcome now) {
        List<String> losses = new ArrayList<>();
        if (now.crashed() && !crashed) {
            losses.add(status + " before, crashed now");
        } else if (now.status().isWorseThan(status)) {
            losses.add(status + " before, " + now.status() + " now");
        }
        for (String part : PARTS) {
            String was = parts.getOrDefault(part, UNCHECKED);
            String is = now.resultOf(part);
            // To refuse what was misread loses nothing, but to hide the fault in an answer does.
            boolean hidden =
                    was.equals(WRONG) && is.equals(UNCHECKED) && !now.parts().isEmpty();
            if (hidden || (was.equals(RIGHT) && !is.equals(RIGHT))) {
                losses.add(part + " " + was + " before, " + is + " now"
                        + now.parts()
                                .getOrDefault(part, Optional.empty())
                                .map(wrong -> " (" + wrong.diagnosis().orElse(wrong.difference()) + ")")
                                .orElse(""));
            }
        }
        return losses;
    }

    /** A refusal is never one, since a reader that fails to start refuses every file. */
    boolean isGain(ReaderOutcome now) {
        return now.status() != Status.REFUSED
                && losses(now).isEmpty()
                && (status.isWorseThan(now.status())
                        || PARTS.stream()
                                .anyMatch(part -> now.resultOf(part).equals(RIGHT)
                                        && !parts.getOrDefault(part, RIGHT).equals(RIGHT)));
    }
}
