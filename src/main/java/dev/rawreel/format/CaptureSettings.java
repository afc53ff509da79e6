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
 * @param colorSpace what the camera gave, as SharpCap names it, such as RAW8 or MONO8; empty if it does not say
 */
public record CaptureSettings(StoredFile file, Metadata metadata, Optional<CaptureSpan> span, String colorSpace) {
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
    public static Optional<CaptureSettings> beside(
            ByteSource recording, Optional<Charset> codePage, Findings findings) {
        for (StoredFile file : recording.siblings(CaptureSettings::namesFor)) {
            // FireCapture may add a line for every frame; the settings come first.
            try (ByteSource source = file.open()) {
                SettingsText text =
                        SettingsText.parse(Buffers.toArray(source.head(Limits.TEXT_BYTES)), codePage, findings);
                Metadata metadata = text.toMetadata();
                if (!metadata.keys().isEmpty()
                        || text.span().isPresent()
                        || !text.colorSpace().isEmpty()) {
                    return Optional.of(new CaptureSettings(file, metadata, text.span(), text.colorSpace()));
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
                && settings.filter(CaptureSettings::isRaw).isPresent();
        return mosaic ? shape.withColor(ColorLayout.BAYER_UNKNOWN) : shape;
    }

    /** Grey video may be an unmarked mosaic, unless its settings file says otherwise. */
    public static boolean declaresColor(FrameShape video, Optional<CaptureSettings> settings) {
        return video.color().cell().isPresent()
                || settings.filter(file -> !file.colorSpace.isEmpty())
                        .map(file -> !file.isRaw() && video.color() != ColorLayout.BAYER_UNKNOWN)
                        .orElse(video.channels() > 1);
    }

    public boolean isRaw() {
        return colorSpace.matches("(?i)RAW\\d*");
    }
}
