package dev.rawreel.io.atomic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What Windows does while another program has a file open. */
class HeldFilesTest {
    @Test
    void aFileThatIsHeldForAMomentIsWaitedFor() throws IOException {
        Deque<IOException> failures = new ArrayDeque<>(
                List.of(new AccessDeniedException("a"), new FileSystemException("a", "b", "used by another process")));

        HeldFiles.retry(() -> {
            if (!failures.isEmpty()) {
                throw failures.pop();
            }
        });

        assertThat(failures).isEmpty();
    }

    @Test
    void anyOtherFailureIsFinal() {
        AtomicInteger tries = new AtomicInteger();

        assertThatThrownBy(() -> HeldFiles.retry(() -> {
                    throw new NoSuchFileException("try " + tries.incrementAndGet());
                }))
                .hasMessage("try 1");
    }
}
