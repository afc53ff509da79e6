package dev.rawreel.workflow;

import dev.rawreel.archive.Fingerprint;
import dev.rawreel.archive.RestorePair;
import dev.rawreel.io.Job;
import dev.rawreel.io.OutputFile;
import dev.rawreel.io.Outputs;
import dev.rawreel.model.RefusedException;
import dev.rawreel.transcode.OutputName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Rebuilds the originals of a reversible conversion as files. */
public final class Restorer {

    private Restorer() {}

    /** Returns each file that was written, in order, with its length and hash. */
    public static Map<Path, Fingerprint> restore(Path converted, Path output, boolean overwrite, Job job)
            throws IOException {
        OutputName name = new OutputName(output);
        try (RestorePair pair = RestorePair.open(new OutputName(converted), job);
                Outputs outputs = new Outputs(pair.paths(), overwrite)) {
            if (pair.originalCount() > 1 && !name.isSeries()) {
                throw new RefusedException(converted + ": was joined from " + pair.originalCount()
                        + " files; put %04d in the output's name to get each back");
            }
            Map<Path, Fingerprint> restored = new LinkedHashMap<>();
            for (int i = 0; i < pair.originalCount(); i++) {
                OutputFile file = outputs.create(name.file(i));
                restored.put(file.target(), pair.rebuild(file, job));
                file.finish();
            }
            outputs.commit();
            return restored;
        }
    }
}
