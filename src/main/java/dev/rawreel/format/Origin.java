package dev.rawreel.format;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A frame of a file.
 *
 * @param timeShift how much later its time now is. A writer that keeps stored times must add this.
 */
public record Origin(FormatReader reader, int frame, Duration timeShift) {

    /** When its capture took place, as a settings file says. */
    public Optional<CaptureSpan> span() {
        return reader.settings().flatMap(CaptureSettings::span);
    }

    /** About when the frame was taken, by that. */
    public Optional<Instant> timeBySettings() {
        return span().map(span -> span.timeOf(frame, reader.frameCount()).plus(timeShift));
    }
}
