package dev.rawreel.view;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.Measurement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A file in the window. Only the event thread changes it. */
final class OpenRecording {
    final Choices choices;
    Opened opened;
    int frame;

    /** Empty until every frame has been measured. */
    List<Measurement> measurements = List.of();

    /** A recording with all that the panels show of it, read beforehand. */
    record Opened(Recording recording, String description) {
        static Opened read(Path file, Map<Overrule, String> overruled) throws IOException {
            Recording recording = Rawreel.open(file, Overrule.apply(overruled));
            try {
                return new Opened(recording, FieldText.of(recording));
            } catch (IOException | RuntimeException e) {
                recording.close();
                throw e;
            }
        }
    }

    OpenRecording(Path file, Opened opened) {
        choices = new Choices(file);
        this.opened = opened;
    }

    Recording recording() {
        return opened.recording();
    }

    int frameCount() {
        return recording().frameCount();
    }

    /** The frames that a conversion would keep, as far as the measurements tell. */
    BitSet keptFrames() {
        boolean centring = choices.switches.contains(Choices.Switch.CENTER);
        List<Integer> candidates = IntStream.range(choices.first, Math.min(choices.end, measurements.size()))
                .filter(index -> !centring || measurements.get(index).planet() == Measurement.Planet.WHOLE)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        index -> -measurements.get(index).sharpness()))
                .toList();
        BitSet kept = new BitSet();
        candidates.stream()
                .limit(
                        choices.bestPercent == 0
                                ? candidates.size()
                                : Math.max(1, Math.round(candidates.size() * choices.bestPercent / 100.0)))
                .forEach(kept::set);
        return kept;
    }

    @Override
    public String toString() {
        return Widgets.plain(String.valueOf(choices.input.getFileName()));
    }
}
