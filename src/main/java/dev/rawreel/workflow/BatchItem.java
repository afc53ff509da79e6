package dev.rawreel.workflow;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Something in a batch's tree that is or should be a recording.
 *
 * @param relative its path within the tree, with forward slashes
 * @param stem the output's path within the other tree, without an extension
 * @param problem why it cannot be converted, if that is known without opening it
 */
record BatchItem(Path input, String relative, String stem, Optional<String> problem) {

    BatchItem withProblem(String message) {
        return new BatchItem(input, relative, stem, Optional.of(message));
    }
}
