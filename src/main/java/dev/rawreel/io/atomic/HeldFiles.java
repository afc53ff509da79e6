package dev.rawreel.io.atomic;

import dev.rawreel.io.job.Interruptible;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;

/** On Windows a file cannot be renamed or deleted while a virus scanner, an indexer or a viewer has it open. */
final class HeldFiles {
    /** The pauses double up to this, and so come to about ten seconds. */
    private static final int LONGEST_PAUSE_MILLIS = 5120;

    private static final int FIRST_PAUSE_MILLIS = 10;

    private HeldFiles() {}

    static void retry(Interruptible.Action change) throws IOException {
        for (int pause = FIRST_PAUSE_MILLIS; ; pause *= 2) {
            try {
                change.run();
                return;
            } catch (FileSystemException e) {
                // Windows reports a held file as denied, or with a reason in the user's language.
                boolean mayPass = e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
                if (!mayPass || pause > LONGEST_PAUSE_MILLIS || !sleep(pause)) {
                    throw e;
                }
            }
        }
    }

    private static boolean sleep(int millis) {
        try {
            Thread.sleep(millis);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
