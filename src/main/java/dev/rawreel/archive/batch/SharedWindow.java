package dev.rawreel.archive.batch;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.LastMeasures;
import dev.rawreel.convert.edit.Framing;
import dev.rawreel.convert.edit.Picking;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.job.Job;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the centred captures of a run one size. All are measured in a first walk, and written in a second. */
final class SharedWindow {

    /** The largest that any needs, since a stacker can undo a drift but not a cut. */
    private int width;

    private int height;

    /** A long night may not fit into memory, and is then measured twice. */
    private final Map<List<Object>, SoftReference<LastMeasures>> measured = new HashMap<>();

    private boolean settled;

    void add(Inputs inputs, Edits edits, Job job) throws IOException {
        LastMeasures measures = new LastMeasures();
        inputs.measureInto(measures);
        List<Framing> framings = inputs.picked(edits, job).framings();
        width = Math.max(width, framings.get(0).length());
        height = Math.max(height, framings.get(1).length());
        measured.put(key(inputs, edits), new SoftReference<>(measures));
    }

    /** Ends the first walk. */
    void settle() {
        settled = true;
    }

    boolean isSettled() {
        return settled;
    }

    /** The edits with that size, if there is one. The inputs get what has been measured of them. */
    Edits applyTo(Inputs inputs, Edits edits) {
        SoftReference<LastMeasures> kept = measured.remove(key(inputs, edits));
        LastMeasures measures = kept == null ? null : kept.get();
        if (measures != null) {
            inputs.measureInto(measures);
        }
        return width == 0
                ? edits
                : new Edits(edits.options().with(Edits.CENTER, new Picking.Window(width, height, true)));
    }

    private static List<Object> key(Inputs inputs, Edits edits) {
        return List.of(
                inputs.frames().name(),
                edits.frames(),
                inputs.paths().stream().map(path -> DiskFile.of(path).stamp()).toList());
    }
}
