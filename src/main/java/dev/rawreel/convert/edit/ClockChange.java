package dev.rawreel.convert.edit;

import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Frames that were stamped in local time across the night on which the clocks go back. Readers take the repeated hour for
 * its first pass; here the frames of the second get their time, so that it runs on.
 */
public final class ClockChange extends ForwardingSource {
    /** Frames that were sorted by quality step back too, but only by the few minutes of one capture. */
    private static final Duration LONGEST_SHUFFLE = Duration.ofMinutes(10);

    private final FrameSource source;
    private final ZoneId zone;
    private final BitSet secondPass = new BitSet();

    private ClockChange(FrameSource source, ZoneId zone) {
        this.source = source;
        this.zone = zone;
    }

    /** The frames of files that follow one another, each under its true time. */
    public static List<FrameSource> of(List<FormatReader> files, Options options) throws IOException {
        ZoneId zone = options.get(ReadOptions.ZONE).orElse(ZoneOffset.UTC);
        List<FrameSource> parts = new ArrayList<>();
        Instant latest = Instant.MIN;
        for (FormatReader file : files) {
            if (!file.isInGivenZone() || zone.getRules().isFixedOffset()) {
                parts.add(file);
                continue;
            }
            ClockChange part = new ClockChange(file, zone);
            latest = part.runOnFrom(latest);
            part.closeLeap();
            parts.add(part);
        }
        return parts;
    }

    /** Moves the frames at which time would run back, and returns the latest time. */
    private Instant runOnFrom(Instant before) throws IOException {
        Instant latest = before;
        for (int frame = 0; frame < frameCount(); frame++) {
            Instant time = source.info(frame).time().orElse(null);
            if (time != null) {
                secondPass.set(
                        frame,
                        time.plus(LONGEST_SHUFFLE).isBefore(latest)
                                && !later(time).equals(time));
                latest = secondPass.get(frame) ? later(time) : time;
            }
        }
        return latest;
    }

    /** A recording that starts in the second pass would leap by an hour where that ends. */
    private void closeLeap() throws IOException {
        int frame = 0;
        while (frame < frameCount()
                && source.info(frame)
                        .time()
                        .filter(time -> !later(time).equals(time))
                        .isPresent()) {
            frame++;
        }
        if (secondPass.isEmpty()
                && frame < frameCount()
                && frame > 0
                && source.info(frame)
                        .time()
                        .orElse(Instant.MIN)
                        .isAfter(source.info(0).time().orElseThrow())) {
            secondPass.set(0, frame);
        }
    }

    private Instant later(Instant time) {
        return time.atZone(zone).withLaterOffsetAtOverlap().toInstant();
    }

    @Override
    FrameSource sourceOf(int frame) {
        return source;
    }

    @Override
    public Metadata metadata(int frame) {
        Metadata metadata = source.metadata(frame);
        return secondPass.get(0) && metadata.get(MetadataKey.ZONE_OFFSET).isEmpty()
                ? metadata.with(
                        MetadataKey.START_TIME,
                        metadata.get(MetadataKey.START_TIME).map(this::later).orElse(null))
                : metadata;
    }

    @Override
    public FrameInfo info(int frame) throws IOException {
        FrameInfo info = source.info(frame);
        return secondPass.get(frame) ? info.withTime(later(info.time().orElseThrow())) : info;
    }
}
