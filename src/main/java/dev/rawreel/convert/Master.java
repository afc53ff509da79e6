package dev.rawreel.convert;

import dev.rawreel.convert.prepare.MeanPicture;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A dark or a flat: the file, and the mean of its frames once that is needed. Equal for the same file in the same state. */
public final class Master {

    private final Path path;
    private final Object state;
    private @Nullable MeanPicture mean;

    public Master(Path path) {
        this.path = path;
        state = DiskFile.of(path).stamp();
    }

    public Path path() {
        return path;
    }

    public synchronized MeanPicture mean(Job job) throws IOException {
        if (mean == null) {
            try (Inputs inputs = Inputs.open(List.of(path), Options.NONE)) {
                mean = inputs.salvaging(sound -> MeanPicture.of(sound.frames(), sound.warnings(), job));
            }
        }
        return mean;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Master that && path.equals(that.path) && state.equals(that.state);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return path + " " + state;
    }
}
