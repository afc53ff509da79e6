package dev.rawreel.format;

import java.time.Duration;

/**
 * A frame of a file.
 *
 * @param timeShift how much later its time now is. A writer that keeps stored times must add this.
 */
public record Origin(FormatReader reader, int frame, Duration timeShift) {}
