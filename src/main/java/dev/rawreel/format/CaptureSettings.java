package dev.rawreel.format;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.io.StoredFile;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** The text file in which SharpCap or FireCapture noted its settings, beside the recording.
 *
 * @param rawColor whether it says that the camera gave a mosaic
 */
public record CaptureSettings(StoredFile file, Metadata metadata, Optional<CaptureSpan> span, boolean rawColor) {
    /** Capture programs put a rate for playing into a video, and the true one into their settings file. */
    public static Metadata ofVideo(Optional<Double> rate, Optional<CaptureSettings> settings) {
        return Metadata.EMPTY
                .with(MetadataKey.FRAME_RATE, rate.orElse(null))
                .withAll(settings.map(CaptureSettings::metadata).orElse(Metadata.EMPTY));
    }

    public static List<String> namesFor(String fileName) {
        String stem = FilenameUtils.removeExtension(fileName);
        return Stream.of(stem + ".CameraSettings", stem, fileName, stem + ".ser")
                .flatMap(name -> Stream.of(name + ".txt", name + ".TXT"))
                .distinct()
                .toList();
    }

    /** A file that cannot be read costs only its metadata. */
    public static Optional<CaptureSettings> beside(ByteSource recording, Charset codePage, Findings findings) {
        for (StoredFile file : recording.siblings(CaptureSettings::namesFor)) {
            // FireCapture may add a line for every frame; the settings come first.
            try (ByteSource source = file.open()) {
                SettingsText text =
                        SettingsText.parse(Buffers.toArray(source.head(Limits.TEXT_BYTES)), codePage, findings);
                Metadata metadata = text.toMetadata();
                if (!metadata.keys().isEmpty() || text.span().isPresent() || text.isRawColor()) {
                    return Optional.of(new CaptureSettings(file, metadata, text.span(), text.isRawColor()));
                }
            } catch (IOException e) {
                findings.warn(Warning.Kind.NOTICE, "the capture settings are left out: " + e.getMessage());
            }
        }
        return Optional.empty();
    }

    /** A video has no way to mark a mosaic, so its settings file does. */
    public static FrameShape marked(FrameShape shape, Optional<CaptureSettings> settings) {
        boolean mosaic = shape.color() == ColorLayout.MONO
                && settings.filter(CaptureSettings::rawColor).isPresent();
        return mosaic ? shape.withColor(ColorLayout.BAYER_UNKNOWN) : shape;
    }
}
