package dev.rawreel.format.ser;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How many frames a SER file really has and where their times are. Writers fill in the count and add the trailer only
 * when they close the file, so after a crash the header cannot be trusted.
 *
 * @param stamps how many frames, from the first, have an entry in the trailer
 */
record SerLayout(int frames, long trailerOffset, int stamps) {

    private static final int STAMPS_SAMPLED = 9;
    private static final Instant EARLIEST_CAPTURE = Instant.EPOCH;
    private static final Duration LONGEST_CAPTURE = Duration.ofDays(2);
    private static final Instant LATEST_CAPTURE = Capabilities.END_OF_UNIX_TIME;

    static SerLayout find(ByteSource source, SerHeader header, long frameBytes, ReadOptions options, Findings findings)
            throws InputException {
        long declared = header.block().integer(SerHeader.FRAME_COUNT);
        long body = source.length() - SerHeader.SIZE;
        if (declared >= 0 && body == declared * (frameBytes + Long.BYTES)) {
            return new SerLayout(
                    Limits.frameCount(source, declared), SerHeader.SIZE + declared * frameBytes, (int) declared);
        }
        long stamped = body / (frameBytes + Long.BYTES);
        long stampedEnd = SerHeader.SIZE + stamped * frameBytes;
        boolean closed = body % (frameBytes + Long.BYTES) == 0
                && body != declared * frameBytes
                && looksLikeTimes(source, header, stampedEnd, stamped);
        long present = closed ? stamped : body / frameBytes;
        int frames = Limits.frameCount(source, declared > 0 ? Math.min(declared, present) : present);
        long end = SerHeader.SIZE + frames * frameBytes;
        long rest = source.length() - end;
        if (declared > present) {
            findings.framesLost(frames, declared, "the file is cut, or FrameCount is wrong");
        } else if (declared <= 0) {
            findings.framesRecounted("FrameCount", declared, frames);
            if (!closed && rest > 0) {
                findings.framesLost(frames, frames + 1L, "the last one is cut");
            }
        } else if (!closed && looksLikeTimes(source, header, end, Math.min(frames, rest / Long.BYTES))) {
            return withTrailer(frames, end, rest, findings);
        } else if (present > frames
                && rest >= Long.BYTES
                && !source.isZero(end, SerHeader.SIZE + present * frameBytes)) {
            frames = Limits.frameCount(source, findings.framesUncounted("FrameCount", declared, present, options));
        } else {
            findings.trailingBytes(rest);
        }
        return closed ? new SerLayout(frames, stampedEnd, frames) : new SerLayout(frames, end, 0);
    }

    private static SerLayout withTrailer(int frames, long offset, long bytes, Findings findings) {
        int stamps = (int) Math.min(frames, bytes / Long.BYTES);
        if (stamps < frames) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "the trailer is cut: only " + stamps + " of " + frames + " frames have a time");
        } else {
            findings.trailingBytes(bytes - (long) stamps * Long.BYTES);
        }
        return new SerLayout(frames, offset, stamps);
    }

    /** Keeps the pixels of a further frame from being taken for a trailer, of which single stamps may be bad. */
    private static boolean looksLikeTimes(ByteSource source, SerHeader header, long offset, long count)
            throws InputException {
        int sampled = (int) Math.min(count, STAMPS_SAMPLED);
        List<Instant> times = new ArrayList<>();
        for (int i = 0; i < sampled; i++) {
            long at = offset + i * (count - 1) / Math.max(1, sampled - 1) * Long.BYTES;
            long stored = source.read(at, Long.BYTES, "the trailer").getLong(0);
            // A dark frame of 12 bits looks like file times, so the header must speak for those.
            if (!Ticks.isFileTime(stored) || header.hasFileTimes()) {
                Ticks.toInstant(stored).ifPresent(times::add);
            }
        }
        Stream<Instant> plausible =
                times.stream().filter(time -> !time.isBefore(EARLIEST_CAPTURE) && time.isBefore(LATEST_CAPTURE));
        return Stream.concat(header.utcDate().or(header::localDate).stream(), plausible)
                .anyMatch(anchor -> 2
                                * times.stream()
                                        .filter(time -> areClose(anchor, time))
                                        .count()
                        > sampled);
    }

    private static boolean areClose(Instant one, Instant other) {
        return Duration.between(one, other).abs().compareTo(LONGEST_CAPTURE) <= 0;
    }
}
