package dev.rawreel.convert.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.RefusedException;
import dev.rawreel.stack.Drift;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The part of a surface that all the kept frames show. */
record SurfaceCenters(Drift drift, FrameShape shape) implements CenterFinder {

    static SurfaceCenters of(FrameSource source, Drift drift) throws RefusedException {
        if (IntStream.range(0, source.frameCount()).noneMatch(drift::isSteady)) {
            throw new RefusedException(
                    RefusedException.Reason.NO_PLANET,
                    source.name(),
                    "has no surface to steady: its frames have no detail in common");
        }
        return new SurfaceCenters(drift, source.shape());
    }

    @Override
    public List<Measurement> ratings() {
        return drift.ratings();
    }

    @Override
    public Optional<String> obstacle(int frame) {
        return drift.isSteady(frame) ? Optional.empty() : Optional.of(FlawCounts.JUMPED);
    }

    @Override
    public IntFunction<Crop> crops(int[] frames, Findings findings) {
        int step = CenterFinder.stepOf(shape);
        IntUnaryOperator x = frame -> step * (int) Math.round(drift.x(frame) / step);
        IntUnaryOperator y = frame -> step * (int) Math.round(drift.y(frame) / step);
        IntSummaryStatistics across = IntStream.of(frames).map(x).summaryStatistics();
        IntSummaryStatistics down = IntStream.of(frames).map(y).summaryStatistics();
        return frame -> new Crop(
                x.applyAsInt(frame) - across.getMin(),
                y.applyAsInt(frame) - down.getMin(),
                shape.width() - (across.getMax() - across.getMin()),
                shape.height() - (down.getMax() - down.getMin()));
    }
}
