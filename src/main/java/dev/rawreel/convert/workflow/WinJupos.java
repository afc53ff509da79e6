package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.format.CaptureSettings;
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
import java.util.Optional;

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
        boolean hasObserver = observer.isEmpty() || (!rest.equals(name) && rest.startsWith("-" + observer));
        Path dated = named.resolveSibling(
                format(middle) + (hasObserver ? "" : "-" + observer) + (rest.equals(name) ? "-" : "") + rest);
        return new OutputName(SirilNames.safe(dated));
    }

    private static Instant middleOfTimes(Inputs inputs, FrameSource frames, Timeline timing) {
        Instant middle =
                between(timing.earliest().orElseThrow(), timing.latest().orElseThrow());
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
    private static Instant middleOfCaptures(Inputs inputs, FrameSource frames) throws RefusedException {
        Instant first = Instant.MAX;
        Instant last = Instant.MIN;
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            Optional<Origin> from = frames.origin(frame);
            Instant time = from.flatMap(WinJupos::timeInCapture)
                    .orElseThrow(() -> new RefusedException(
                            Reason.NO_TIMES,
                            from.map(origin -> origin.reader().name()).orElse(frames.name()),
                            "has no frame times to name the output by, and no settings file with MidCapture"));
            first = time.isBefore(first) ? time : first;
            last = time.isAfter(last) ? time : last;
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
        return between(first, last);
    }

    private static Optional<Instant> timeInCapture(Origin origin) {
        return origin.reader()
                .settings()
                .flatMap(CaptureSettings::span)
                .map(span -> span.timeOf(origin.frame(), origin.reader().frameCount())
                        .plus(origin.timeShift()));
    }

    private static Instant between(Instant first, Instant last) {
        return first.plus(Duration.between(first, last).dividedBy(2));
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
