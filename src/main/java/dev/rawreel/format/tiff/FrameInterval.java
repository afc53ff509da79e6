package dev.rawreel.format.tiff;

import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Origin;
import dev.rawreel.format.Scans;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The seconds from one frame of a time series to the next, where they are known. */
final class FrameInterval {
    /** What TIA calls the time for scanning one picture. */
    private static final String FRAME_TIME = "FrameTime";

    private FrameInterval() {}

    static Optional<Double> of(FrameSource frames, List<Item> items) throws IOException {
        if (frames.metadata().get(MetadataKey.FRAME_RATE).isEmpty()) {
            boolean wholeSeconds = true;
            for (int frame = 0; frame < frames.frameCount(); frame++) {
                FrameInfo info = frames.info(frame);
                if (isOfScan(frames, frame, info)) {
                    return Optional.empty();
                }
                wholeSeconds &= info.time().map(Instant::getNano).orElse(0) == 0;
            }
            if (wholeSeconds) {
                return statedIn(items, frames);
            }
        }
        return frames.frameRate().map(rate -> 1 / rate);
    }

    /** Also once the scan's axes are gone, since its frames were cut or joined. */
    private static boolean isOfScan(FrameSource frames, int frame, FrameInfo info) {
        return info.position().isPresent()
                || !Scans.axes(frames.origin(frame)
                                .map(origin -> origin.reader().metadata())
                                .orElseGet(frames::metadata))
                        .isEmpty();
    }

    /** The stated frame time, for frames that are evenly spaced in one file and whose stamps do not contradict it. */
    private static Optional<Double> statedIn(List<Item> items, FrameSource frames) throws IOException {
        Optional<Double> frameTime = items.stream()
                .filter(item -> item.name().equals(FRAME_TIME))
                .findFirst()
                .flatMap(Item::text)
                .flatMap(Decimals::parse);
        Origin first = frames.origin(0).orElse(null);
        if (frameTime.isEmpty()
                || first == null
                || frames.frameCount() < 2
                || frames.shape().oneDimensional()) {
            return Optional.empty();
        }
        int step = frames.origin(1).map(Origin::frame).orElse(0) - first.frame();
        double interval = Decimals.scale(frameTime.get(), step);
        Optional<Instant> start = frames.info(0).time();
        for (int frame = 1; frame < frames.frameCount(); frame++) {
            Optional<Instant> time = frames.info(frame).time();
            if (!frames.origin(frame)
                            .equals(Optional.of(
                                    new Origin(first.reader(), first.frame() + frame * step, first.timeShift())))
                    || start.isEmpty()
                    || time.isEmpty()
                    || Math.abs(Decimals.seconds(Duration.between(start.get(), time.get())) - frame * interval) >= 1) {
                return Optional.empty();
            }
        }
        return Optional.of(interval);
    }
}
