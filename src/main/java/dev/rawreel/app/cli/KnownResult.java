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
 * @param words the diagnosis and the message, as far as that run tells them
 * @param parts the result of each part, as far as that run tells it
 */
record KnownResult(Status status, boolean crashed, String words, Map<String, String> parts) {

    /** Each way in which the outcome is worse. A gain in one part makes up for no loss in another. */
    List<String> losses(ReaderOutcome now) {
        List<String> losses = new ArrayList<>();
        if (now.crashed() && !crashed) {
            losses.add(status + " before, crashed now");
        } else if (now.status().isWorseThan(status)) {
            losses.add(status + " before, " + now.status() + " now");
        }
        // To refuse what was misread loses nothing.
        boolean declined = now.parts().isEmpty() && !RIGHT.equals(parts.get("samples"));
        for (String part : declined ? List.<String>of() : PARTS) {
            String was = parts.getOrDefault(part, UNCHECKED);
            String is = now.resultOf(part);
            // To hide a fault in an answer is a loss too.
            boolean hidden =
                    was.equals(WRONG) && is.equals(UNCHECKED) && !now.parts().isEmpty();
            if (hidden || (was.equals(RIGHT) && !is.equals(RIGHT)) || (status == Status.RIGHT && is.equals(WRONG))) {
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

    /** A second mistake in a wrong part and the mending of one of two look alike, so this can only be told. */
    boolean isWrongOtherwise(ReaderOutcome now) {
        return status == Status.WRONG
                && now.status() == Status.WRONG
                && !words.isEmpty()
                && !words.equals(now.diagnosis().orElse("") + now.message().orElse(""))
                && losses(now).isEmpty()
                && !isGain(now);
    }
}
