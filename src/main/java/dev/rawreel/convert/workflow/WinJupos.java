package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.format.Timeline;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.SirilNames;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Names an output as WinJUPOS expects: {@code YYYY-MM-DD-HHMM_T-Observer-Name}, with T in tenths of a minute. */
public final class WinJupos {

    private static final int TENTH_SECONDS = 6;

    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private WinJupos() {}

    /** An output that is a folder gets a file named after the input. */
    public static OutputName name(Inputs inputs, Path output, Request request, Job job) throws IOException {
        FrameSource frames = inputs.chosen(request.edits(), job);
        Timeline timing = Timeline.of(frames);
        Instant middle = timing.earliest().isPresent()
                ? middleOfTimes(inputs, frames, timing)
                : middleOfCaptures(inputs, frames);
        Path named = output;
        if (Files.isDirectory(output)) {
            String format = Objects.requireNonNullElse(
                    request.target().format(), Formats.names().get(0));
            named = output.resolve(OutputName.escape(Formats.stem(inputs.recordings().stream()
                            .map(StoredFile::fileName)
                            .findFirst()
                            .orElse("recording")))
                    + "." + Formats.named(format).extensions().get(0));
        }
        String observer = request.edits()
                .metadata()
                .apply(frames.metadata())
                .get(MetadataKey.OBSERVER)
                .orElse("")
                .replaceAll("[^\\p{L}\\p{N}]", "");
        // A name that has been through this, or through a capture program, gets the new time in place of its old one.
        String name = String.valueOf(named.getFileName());
        String rest = name.replaceFirst("^\\d{4}-\\d\\d-\\d\\d-\\d{4}([_.]\\d)?(?=[-_.])", "");
        boolean hasObserver = observer.isEmpty()
                || observer.equalsIgnoreCase("observer")
                || Pattern.compile("(?iu)(?<!\\p{L})" + String.join("[-_. ]*", observer.split("(?<=.)(?=.)", -1))
                                + "(?!\\p{L})")
                        .matcher(rest)
                        .find();
        Path dated = named.resolveSibling(
                format(middle) + (hasObserver ? "" : "-" + observer) + (rest.equals(name) ? "-" : "") + rest);
        return new OutputName(SirilNames.safe(dated));
    }

    private static Instant middleOfTimes(Inputs inputs, FrameSource frames, Timeline timing) {
        Instant middle = timing.mean().orElseThrow();
        if (!timing.hasFrameNear(middle, LONGEST_PAUSE)) {
            inputs.warn(new Warning(
                            Warning.Kind.NOTICE,
                            "no frame was taken near " + middle
                                    + ", the time in the name; the clock may have been set during the capture")
                    .about(frames.name()));
        }
        return middle;
    }

    /** Goes by the settings files. For a whole capture, that is the middle which its file states. */
    private static Instant middleOfCaptures(Inputs inputs, FrameSource frames) throws IOException {

        if (IntStream.range(0, frames.frameCount())
                .anyMatch(frame -> frames.origin(frame).flatMap(Origin::span).isEmpty())) {
            return start(inputs, frames);
        }
        if (frames.frameCount() < inputs.frames().frameCount()) {
            inputs.warn(new Warning(
                            Warning.Kind.NOTICE,
                            "has no frame times, so the time in the name is estimated from its settings file")
                    .about(frames.name()));
        }
        if (frames.origin(0).stream()
                .flatMap(origin -> origin.reader().findings().warnings().stream())
                .anyMatch(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)) {
            inputs.warn(new Warning(
                            Warning.Kind.NOTICE,
                            "has lost frames, so the time in the name, which is that of the whole capture, may be late")
                    .about(frames.name()));
        }
        return Timeline.of(frames.frameCount(), frame -> frames.origin(frame).flatMap(Origin::timeBySettings))
                .mean()
                .orElseThrow();
    }

    private static Instant start(Inputs inputs, FrameSource frames) throws RefusedException {
        Instant start = inputs.frames()
                .metadata()
                .get(MetadataKey.START_TIME)
                .orElseThrow(() -> new RefusedException(
                        Reason.NO_TIMES,
                        frames.name(),
                        "has no frame times to name the output by, and no date in its header or a settings file"));
        inputs.warn(new Warning(
                        Warning.Kind.NOTICE,
                        "has no frame times, so the time in the name is the capture's start, not its middle")
                .about(frames.name()));
        return start;
    }

    /** Rounds before splitting into fields, so that a carry can reach the date. */
    static String format(Instant time) {
        long tenths = Math.floorDiv(time.getEpochSecond() + TENTH_SECONDS / 2, TENTH_SECONDS);
        return DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmm", Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(Instant.ofEpochSecond(tenths * TENTH_SECONDS))
                + "_" + Math.floorMod(tenths, 10);
    }
}
