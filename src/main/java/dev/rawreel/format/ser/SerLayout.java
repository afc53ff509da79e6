package dev.rawreel.format.ser;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.ReadOptions.FrameCount;
import dev.rawreel.model.Warning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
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

    static SerLayout find(ByteSource source, SerHeader header, long frameBytes, Options options, Findings findings)
            throws InputException {
        long declared = header.block().integer(SerHeader.FRAME_COUNT);
        long body = source.length() - SerHeader.SIZE;
        if (declared >= 0 && body == declared * (frameBytes + Long.BYTES)) {
            return new SerLayout(
                    Limits.frameCount(source, declared), SerHeader.SIZE + declared * frameBytes, (int) declared);
        }
        long stamped = body / (frameBytes + Long.BYTES);
        long stampedEnd = SerHeader.SIZE + stamped * frameBytes;
        boolean closed = body != declared * frameBytes && endsInTrailer(source, header, frameBytes);
        long present = closed ? stamped : body / frameBytes;
        int frames = Limits.frameCount(source, declared > 0 ? Math.min(declared, present) : present);
        long end = SerHeader.SIZE + frames * frameBytes;
        long rest = source.length() - end;
        if (declared > present) {
            findings.framesLost(frames, declared, "the file is cut, or FrameCount is wrong");
        } else if (declared <= 0) {
            frames = closed || options.valueOf(ReadOptions.FRAME_COUNT) == FrameCount.ALL
                    ? frames
                    : (int) filled(source, present, frameBytes);
            findings.framesRecounted("FrameCount", declared, frames);
            if (!closed) {
                reportCutFrame(source, end, frames, frames == present, findings);
            }
        } else if (!closed
                && looksLikeTimes(
                        source,
                        header,
                        end,
                        Math.min(frames, rest / Long.BYTES),
                        rest < frameBytes + frames * (long) Long.BYTES)) {
            return withTrailer(source, frames, end, frameBytes, findings);
        } else if (present > frames
                && rest >= Long.BYTES
                && !source.isZero(end, SerHeader.SIZE + present * frameBytes)) {
            frames = pastCount(source, declared, present, frameBytes, closed, options, findings);
        } else {
            findings.trailingBytes(rest);
        }
        return closed ? new SerLayout(frames, stampedEnd, frames) : new SerLayout(frames, end, 0);
    }

    /** The bytes of a frame, if the trailer or the pixels prove other ones than the header's size and depth give. */
    static OptionalLong otherFrameBytes(ByteSource source, SerHeader header, FrameShape shape, Options options)
            throws InputException {
        long frameBytes = shape.byteCount();
        long count = header.block().integer(SerHeader.FRAME_COUNT);
        long body = source.length() - SerHeader.SIZE;
        if (options.valueOf(ReadOptions.FRAME_COUNT) == FrameCount.AUTO && FramePeriod.isLonger(source, shape, count)) {
            return OptionalLong.of(body / count);
        }
        long proved = count > 0 && body % count == 0 ? body / count - Long.BYTES : 0;
        if (proved <= 0
                || proved == frameBytes
                || body == count * frameBytes
                || header.utcDate().or(header::localDate).isEmpty()
                || !looksLikeTimes(source, header, SerHeader.SIZE + count * proved, count, false)) {
            return OptionalLong.empty();
        }
        // Under the header's own size, the count may be wrong, or the trailer may be cut or followed by other bytes.
        long stamped = body % (frameBytes + Long.BYTES) == 0 ? body / (frameBytes + Long.BYTES) : 0;
        boolean explained = stamped > count
                ? looksLikeTimes(source, header, SerHeader.SIZE + stamped * frameBytes, stamped - count, false)
                : stamped > 0
                        && !looksLikeTimes(source, header, SerHeader.SIZE + count * proved, count - stamped, false);
        long ownStamps = Math.min(count, (body - count * frameBytes) / Long.BYTES);
        return explained
                        || (ownStamps > 0
                                && looksLikeTimes(
                                        source, header, SerHeader.SIZE + count * frameBytes, ownStamps, false))
                ? OptionalLong.empty()
                : OptionalLong.of(proved);
    }

    /** How many frames to read if there are more than the header counts. */
    private static int pastCount(
            ByteSource source,
            long declared,
            long present,
            long frameBytes,
            boolean closed,
            Options options,
            Findings findings)
            throws InputException {
        long filled = closed ? present : filled(source, present, frameBytes);
        int frames =
                Limits.frameCount(source, findings.framesUncounted("FrameCount", declared, filled, filled, options));
        if (!closed && frames == present && !source.isZero(SerHeader.SIZE + present * frameBytes, source.length())) {
            findings.framesLost(frames, frames + 1L, "the last one is cut");
        }
        return frames;
    }

    private static boolean endsInTrailer(ByteSource source, SerHeader header, long frameBytes) throws InputException {
        long body = source.length() - SerHeader.SIZE;
        long stamped = body / (frameBytes + Long.BYTES);
        return body % (frameBytes + Long.BYTES) == 0
                && looksLikeTimes(source, header, SerHeader.SIZE + stamped * frameBytes, stamped, true);
    }

    /** Zeros after frames that were never filled are no part of a frame either. */
    private static void reportCutFrame(ByteSource source, long end, int frames, boolean full, Findings findings)
            throws InputException {
        if (end < source.length() && (full || !source.isZero(end, source.length()))) {
            findings.framesLost(frames, frames + 1L, "the last one is cut");
        }
    }

    /** Without a trailer, frames of zeros at the end are space that was set aside and never used. */
    private static long filled(ByteSource source, long present, long frameBytes) throws InputException {
        long filled = present;
        while (filled > 0
                && source.isZero(SerHeader.SIZE + (filled - 1) * frameBytes, SerHeader.SIZE + filled * frameBytes)) {
            filled--;
        }
        return filled == 0 ? present : filled;
    }

    private static SerLayout withTrailer(ByteSource source, int frames, long offset, long frameBytes, Findings findings)
            throws InputException {
        long bytes = source.length() - offset;
        int stamps = (int) Math.min(frames, bytes / Long.BYTES);
        if (stamps < frames) {
            findings.warn(
                    Warning.Kind.IRREGULAR,
                    "the trailer is cut: only " + stamps + " of " + frames + " frames have a time");
        } else {
            findings.surplus(source, offset + (long) stamps * Long.BYTES, frameBytes);
        }
        return new SerLayout(frames, offset, stamps);
    }

    /**
     * Keeps the pixels of a further frame from being taken for a trailer, of which single stamps may be bad.
     *
     * @param anyDate whether stamps count that agree only with each other, as the bytes of an even sky can
     */
    private static boolean looksLikeTimes(ByteSource source, SerHeader header, long offset, long count, boolean anyDate)
            throws InputException {
        int sampled = (int) Math.min(count, STAMPS_SAMPLED);
        List<Instant> times = new ArrayList<>();
        for (int i = 0; i < sampled; i++) {
            long at = offset + i * (count - 1) / Math.max(1, sampled - 1) * Long.BYTES;
            long stored = source.peek(at, Long.BYTES, "the trailer").getLong(0);
            // A dark frame of 12 bits looks like file times, so the header must speak for those.
            if (!Ticks.isFileTime(stored) || header.hasFileTimes()) {
                Ticks.toInstant(stored).ifPresent(times::add);
            }
        }
        Optional<Instant> date = header.utcDate().or(header::localDate);
        Stream<Instant> plausible = times.stream()
                .filter(time -> (anyDate || date.isEmpty())
                        && !time.isBefore(EARLIEST_CAPTURE)
                        && time.isBefore(LATEST_CAPTURE));
        return Stream.concat(date.stream(), plausible)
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
