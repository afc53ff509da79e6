package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.StreamSink;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Planned;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes a conversion from its request to committed files. */
public final class Converter {
    private Converter() {}

    public static Outcome convert(Inputs inputs, Path output, Request request, Job job) throws IOException {
        return RotCheck.of(inputs).salvaging(sound -> attempt(sound, output, request, job));
    }

    public static Planned plan(Inputs inputs, Path output, Request request, Job job) throws IOException {
        return inputs.salvaging(sound ->
                request.plan(sound, name(sound, output, request, job), job).describe());
    }

    public static List<Path> displaced(Inputs inputs, Path output, Request request, Job job) throws IOException {
        return inputs.salvaging(sound -> {
            try (FileSet files = fileSet(sound, name(sound, output, request, job), request)) {
                return files.displaced();
            }
        });
    }

    /** Writes to a stream, where nothing can be taken back or read again. */
    public static Outcome stream(Inputs inputs, OutputStream stream, Request request, Job job) throws IOException {
        if (request.reversible() || request.winJupos()) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    null,
                    "a stream has no name, so it can have neither a restore file nor a time in its name");
        }
        if (request.target().format() == null) {
            throw new RefusedException(
                    Reason.UNKNOWN_FORMAT,
                    null,
                    "a stream has no extension to name its format",
                    "to " + String.join("|", Formats.names()));
        }
        Plan plan = request.plan(RotCheck.of(inputs), Plan.STREAM, job);
        StreamSink out = new StreamSink(stream);
        plan.write(out, job);
        out.flush();
        List<Warning> warnings = new ArrayList<>(plan.warnings());
        warnings.addAll(inputs.aboutChanges(false));
        return new Outcome(
                List.of(),
                plan.frames().frameCount(),
                plan.frames().shape(),
                out.length(),
                warnings,
                Optional.empty(),
                List.of());
    }

    private static OutputName name(Inputs inputs, Path output, Request request, Job job) throws IOException {
        request.check();
        if (request.reversible() && inputs.files().isEmpty()) {
            throw new RefusedException(
                    Reason.NOT_REVERSIBLE,
                    inputs.frames().name(),
                    "comes from no file, so there is no original to restore");
        }
        return request.winJupos() ? WinJupos.name(inputs, output, request, job) : new OutputName(output);
    }

    private static FileSet fileSet(Inputs inputs, OutputName name, Request request) throws IOException {
        Format format = request.target()
                .formatFor(name.path(), inputs.files().stream().findFirst().map(OpenFile::format));
        return new FileSet(name, format, request.sources(inputs), request.overwrite());
    }

    private static Outcome attempt(Inputs inputs, Path output, Request request, Job job) throws IOException {
        OutputName name = name(inputs, output, request, job);
        for (StoredFile file : request.reversible() ? inputs.recordings() : List.<StoredFile>of()) {
            String words = "keep it: the new restore file leads back to " + file.fileName() + ", not to its original";
            StoredSet.of(file)
                    .ifPresent(set -> inputs.warn(new Warning(Warning.Kind.NOTICE, words)
                            .about(set.restoreFile().name())));
        }
        try (FileSet files = fileSet(inputs, name, request)) {
            // Planning may read every frame, so what can fail at once does.
            files.claim();
            return files.write(request.plan(inputs, name, job), request.reversible(), job);
        }
    }

    /** Refuses to normalize anything but one CINE file into another. */
    public static void checkNormalizing(Inputs input, Path output) throws IOException {
        Format wanted = Request.NORMALIZED.formatFor(output, Optional.empty());
        if (input.files().size() > 1 || !input.files().get(0).format().equals(wanted)) {
            throw new RefusedException(
                    Reason.WRONG_FORMAT, input.frames().name(), "is not one " + wanted.label() + " file");
        }
        List<Format> named = Formats.ofName(output.toString());
        if (!named.isEmpty() && !named.contains(wanted)) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    output,
                    "is named like a " + named.get(0).label() + " file, but normalize writes " + wanted.label()
                            + "; name it ." + wanted.extensions().get(0) + ", or make a reversible conversion");
        }
    }
}
