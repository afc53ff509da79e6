package dev.rawreel.io.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.io.ByteSource;
import dev.rawreel.model.InputException;
import dev.rawreel.model.OutputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {

    @Test
    void leavesNothingBehindHoweverItEnds(@TempDir Path folder) throws IOException {
        Supplier<InputStream> content = () -> new ByteArrayInputStream(new byte[] {1, 2, 3});
        try (ByteSource source = new Spool(folder, 3, 0).fill("in", content.get())) {
            assertThat(source.readBytes(0, 3, "it")).containsExactly(1, 2, 3);
        }
        assertThatThrownBy(() -> new Spool(folder, 2, 0).fill("in", content.get()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> new Spool(folder, 3, Long.MAX_VALUE).fill("in", content.get()))
                .isInstanceOf(OutputException.class)
                .hasMessageContainingAll("nearly full", "TMPDIR");
        assertThat(folder).isEmptyDirectory();
    }
}
