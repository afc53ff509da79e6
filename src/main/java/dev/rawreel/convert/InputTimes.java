package dev.rawreel.convert;

import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Timeline;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Timing;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** What the frame times of a conversion's inputs show: gaps, joins that run back, and a declared rate that is false. */
final class InputTimes {
    /** How far a declared rate may be from the one that the frame times show, and still say the same. */
    static final double RATE_TOLERANCE = 0.01;

    private record Part(FrameSource frames, Timeline timeline, Timing timing) {
        Optional<Double> trueRate() {
            return frames.metadata()
                    .get(MetadataKey.FRAME_RATE)
                    .filter(rate -> !timeline.contradicts(rate, RATE_TOLERANCE))
                    .or(timeline::sureRate);
        }
    }

    private final List<Part> parts = new ArrayList<>();

    InputTimes(List<? extends FrameSource> inputs) throws IOException {
        for (FrameSource frames : inputs) {
            Timeline timeline = Timeline.of(frames);
            parts.add(new Part(frames, timeline, timeline.summary()));
        }
    }

    /** That of some frames, which is known already if they are one whole input. */
    Timeline timelineOf(FrameSource frames) throws IOException {
        return parts.size() == 1 && parts.get(0).frames.frameCount() == frames.frameCount()
                ? parts.get(0).timeline
                : Timeline.of(frames);
    }

    List<Warning> aboutDrops() {
        return parts.stream()
                .filter(part -> part.timing.droppedFrames().orElse(0L) > 0)
                .map(part -> notice(
                        part.frames.name(),
                        "its times show "
                                + Plurals.count(part.timing.droppedFrames().orElseThrow(), "dropped frame") + ", in "
                                + Plurals.count(part.timing.gaps().orElseThrow(), "gap")))
                .toList();
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(aboutDrops());
        List<String> untimed = new ArrayList<>();
        List<String> earlier = new ArrayList<>();
        Instant latest = Instant.MIN;
        for (Part part : parts) {
            Timing timing = part.timing;

            if (timing.earliest().isEmpty()) {
                untimed.add(part.frames.name());
            } else if (timing.earliest().get().isBefore(latest)) {
                earlier.add(part.frames.name());
            }
            latest = timing.latest().orElse(latest);
        }
        if (!earlier.isEmpty()) {
            warnings.add(notice(
                    Plurals.firstOf(earlier),
                    "starts earlier than the input before it ends, so time runs backwards in the joined frames"));
        }
        if (!untimed.isEmpty() && untimed.size() < parts.size()) {
            warnings.add(
                    notice(Plurals.firstOf(untimed), "has no frame times, so only some of the joined frames have one"));
        }
        return warnings;
    }

    /**
     * Some of the frames, with the rate that their times show in place of a declared one that those contradict. It is the
     * first input's, divided by any step. Times that are not sure of theirs leave the frames without one, as do joined
     * inputs that differ in rate.
     */
    FrameSource atTrueRate(FrameSource chosen, boolean joined, Findings findings) {
        DoubleSummaryStatistics rates = parts.stream()
                .flatMap(part -> part.trueRate().stream())
                .mapToDouble(rate -> rate)
                .summaryStatistics();
        if (joined && rates.getMax() > rates.getMin() * (1 + RATE_TOLERANCE)) {
            findings.drop("the inputs' different frame rates");
            return Relabeled.withMetadata(chosen, metadata -> metadata.with(MetadataKey.FRAME_RATE, null));
        }
        Optional<Double> declared = parts.stream()
                .findFirst()
                .flatMap(first -> first.frames.metadata().get(MetadataKey.FRAME_RATE));
        if (declared.isEmpty() || !parts.get(0).timeline.contradicts(declared.get(), RATE_TOLERANCE)) {
            return chosen;
        }
        Optional<Double> sure = parts.get(0).timeline.sureRate();
        findings.warn(
                Warning.Kind.NOTICE,
                "its header says " + Decimals.format(declared.get()) + " frames a second, but its times show "
                        + sure.map(rate -> Decimals.format(Decimals.rough(rate)) + ", which is written")
                                .orElse("otherwise, so that is not written"));
        return Relabeled.withMetadata(
                chosen,
                metadata -> metadata.with(
                        MetadataKey.FRAME_RATE,
                        metadata.get(MetadataKey.FRAME_RATE)
                                .flatMap(stepped -> sure.map(rate -> rate * (stepped / declared.get())))
                                .orElse(null)));
    }

    private static Warning notice(String name, String text) {
        return new Warning(Warning.Kind.NOTICE, text).about(name);
    }
}
