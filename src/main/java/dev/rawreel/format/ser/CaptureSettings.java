package dev.rawreel.format.ser;

import dev.rawreel.format.Findings;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Warning;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.FilenameUtils;

/** The text file in which SharpCap or FireCapture noted its settings, beside the recording. */
record CaptureSettings(Path file, Metadata metadata) {

    private static final List<String> SUFFIXES = List.of(".CameraSettings.txt", ".txt", ".ser.txt");

    /** A file that cannot be read costs only its metadata. */
    static Optional<CaptureSettings> beside(ByteSource recording, Findings findings) {
        if (recording.path().isEmpty()) {
            return Optional.empty();
        }
        Path path = recording.path().get();
        String stem = FilenameUtils.removeExtension(String.valueOf(path.getFileName()));
        for (String suffix : SUFFIXES) {
            Path file = path.resolveSibling(stem + suffix);
            if (Files.isRegularFile(file)) {
                // FireCapture may add a line for every frame; the settings come first.
                try (ByteSource source = FileSource.open(file)) {
                    Metadata metadata = SettingsText.parse(Buffers.toArray(source.head(Limits.TEXT_BYTES)));
                    if (!metadata.keys().isEmpty()) {
                        return Optional.of(new CaptureSettings(file, metadata));
                    }
                } catch (InputException e) {
                    findings.warn(Warning.Kind.NOTICE, "the capture settings are left out: " + e.getMessage());
                }
            }
        }
        return Optional.empty();
    }
}
