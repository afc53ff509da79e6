package dev.rawreel.format;

import dev.rawreel.model.Axis;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import java.util.List;

/** What series axes say about a run of frames. */
public final class Scans {
    /** What TIA calls an axis along which the beam moves. */
    public static final String POSITION = "Position";

    private Scans() {}

    /** The series axes, if they do more than count frames. */
    public static List<SeriesAxis> axes(Metadata metadata) {
        List<SeriesAxis> axes = metadata.get(MetadataKey.SERIES_AXES).orElse(List.of());
        return axes.size() == 1
                        && axes.get(0).axis().equals(Axis.INDEX)
                        && !axes.get(0).description().equals(POSITION)
                ? List.of()
                : axes;
    }

    /** Likewise, but none unless the frames fill the scan, which those of an aborted one do not. */
    public static List<SeriesAxis> filledAxes(FrameSource frames) {
        List<SeriesAxis> axes = axes(frames.metadata());
        double places =
                axes.stream().mapToDouble(axis -> Math.max(0, axis.size())).reduce(1, (a, b) -> a * b);
        return places == frames.frameCount() ? axes : List.of();
    }
}
