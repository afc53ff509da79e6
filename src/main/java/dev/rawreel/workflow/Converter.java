package dev.rawreel.workflow;

import dev.rawreel.fileset.FileSet;
import dev.rawreel.fileset.Outcome;
import dev.rawreel.format.Format;
import dev.rawreel.io.Job;
import dev.rawreel.model.RefusedException;
import dev.rawreel.output.OutputName;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.transcode.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Takes a conversion from its request to committed files. */
public final class Converter {
    private Converter() {}

    public static Outcome convert(Inputs inputs, Path output, Request request, Job job) throws IOException {
        return inputs.salvaging(sound -> attempt(sound, output, request, job));
    }

    private static Outcome attempt(Inputs inputs, Path output, Request request, Job job) throws IOException {
        request.check();
        if (request.reversible() && inputs.files().isEmpty()) {
            throw new RefusedException(
                    inputs.frames().name() + ": comes from no file, so there is no original to restore");
        }
        OutputName name = request.winJupos() ? WinJupos.name(inputs, output, request) : new OutputName(output);
        Format format = request.target()
                .formatFor(name.path(), inputs.files().stream().findFirst().map(OpenFile::format));
        try (FileSet files = new FileSet(name, format, inputs, request.overwrite())) {
            // Planning may read every frame, so what can fail at once does.
            files.claim();
            return files.write(request.plan(inputs, name, job), request.reversible(), job);
        }
    }

    /** Converts a CINE file to an uncompressed one with a restore file. */
    public static Outcome normalize(Inputs input, Path output, boolean overwrite, Job job) throws IOException {
        Request request = Request.normalizing(overwrite);
        Format wanted = request.target().formatFor(output, Optional.empty());
        if (input.files().size() > 1 || !input.files().get(0).format().equals(wanted)) {
            throw new RefusedException(input.frames().name() + ": is not one " + wanted.label()
                    + " file; use convert --reversible, or batch --normalize for a folder");
        }
        List<Format> named = Formats.ofName(output.toString());
        if (!named.isEmpty() && !named.contains(wanted)) {
            throw new RefusedException(output + ": is named like a "
                    + named.get(0).label() + " file, but normalize writes " + wanted.label() + "; name it ."
                    + wanted.extensions().get(0) + ", or use convert --reversible");
        }
        return convert(input, output, request, job);
    }
}
