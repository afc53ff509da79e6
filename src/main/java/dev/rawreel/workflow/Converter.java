package dev.rawreel.workflow;

import dev.rawreel.archive.RestoreReader;
import dev.rawreel.archive.RestoreWriter;
import dev.rawreel.format.Format;
import dev.rawreel.format.FormatReader;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.Job;
import dev.rawreel.io.OutputFile;
import dev.rawreel.io.Outputs;
import dev.rawreel.io.Unpacker;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.OpenFile;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.OutputName;
import dev.rawreel.transcode.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes a conversion from its plan to committed files. */
public final class Converter {

    private Converter() {}

    public static Outcome convert(Inputs inputs, Path output, Request request, Job job) throws IOException {
        request.check();
        if (request.reversible() && inputs.files().isEmpty()) {
            throw new RefusedException(
                    inputs.frames().name() + ": comes from no file, so there is no original to restore");
        }
        OutputName name = request.winJupos() ? WinJupos.name(inputs, output, request) : new OutputName(output);
        try (Outputs outputs = new Outputs(inputs.paths(), request.overwrite())) {
            // Planning may read every frame, so what can fail at once does.
            outputs.check(name.file(0));
            if (request.reversible()) {
                outputs.check(name.restoreFile());
            }
            Plan plan = new Plan(inputs, request.edits(), request.target(), name, job);
            List<OutputFile> files = plan.write(outputs, job);
            Optional<Outcome.Proof> proof = request.reversible()
                    ? Optional.of(writeRestoreFile(inputs, files, outputs.create(name.restoreFile()), job))
                    : Optional.empty();
            outputs.commit();
            return new Outcome(
                    name,
                    plan.files(),
                    plan.frames().frameCount(),
                    plan.frames().shape(),
                    files.stream().mapToLong(OutputFile::length).sum(),
                    warnings(plan, inputs, request, name),
                    proof);
        }
    }

    /** Converts a CINE file to an uncompressed one with a restore file. */
    public static Outcome normalize(Inputs input, Path output, boolean overwrite, Job job) throws IOException {
        Request request = Request.normalizing(overwrite);
        Format wanted = request.target().formatFor(output, Optional.empty());
        OpenFile file = input.files().get(0);
        if (input.files().size() > 1 || !file.format().equals(wanted)) {
            throw new RefusedException(input.frames().name() + ": is not one " + wanted.label()
                    + " file; use convert --reversible, or batch --normalize for a folder");
        }
        return convert(input, output, request, job);
    }

    /** Reads the flushed files back from their temporary names, so that nothing unproven ever has its final one. */
    private static Outcome.Proof writeRestoreFile(
            Inputs inputs, List<OutputFile> files, OutputFile restoreFile, Job job) throws IOException {
        List<FormatReader> converted = new ArrayList<>();
        try {
            for (OutputFile file : files) {
                converted.add(OpenFile.open(
                                Unpacker.decompress(
                                        file.temporary(), file.target().toString()),
                                ReadOptions.DEFAULTS)
                        .reader());
                if (files.size() > Inputs.MOST_HANDLES) {
                    converted.get(converted.size() - 1).source().park();
                }
            }
            RestoreWriter.Summary summary = RestoreWriter.write(
                    inputs.files().stream().map(OpenFile::reader).toList(), converted, restoreFile, job);
            restoreFile.finish();
            try (ByteSource source = FileSource.open(
                            restoreFile.temporary(), restoreFile.target().toString());
                    RestoreReader reader = new RestoreReader(source)) {
                List<ByteSource> sources =
                        converted.stream().map(FormatReader::source).toList();
                for (int i = 0; i < reader.originalCount(); i++) {
                    reader.rebuild(sources, bytes -> {}, job);
                }
            }
            return new Outcome.Proof(restoreFile.target(), restoreFile.length(), summary);
        } finally {
            converted.forEach(FormatReader::close);
        }
    }

    private static List<Warning> warnings(Plan plan, Inputs inputs, Request request, OutputName name) {
        List<Warning> warnings = new ArrayList<>(plan.warnings());
        if (request.reversible()
                && inputs.files().stream()
                        .anyMatch(file -> file.reader().source().isUnpacked())) {
            warnings.add(new Warning(
                    Warning.Kind.NOTICE,
                    inputs.frames().name()
                            + ": restore will give the recording as it unpacks, not the compressed file or archive"));
        } else if (!request.reversible() && request.overwrite() && Files.exists(name.restoreFile())) {
            warnings.add(new Warning(
                    Warning.Kind.NOTICE, name.restoreFile() + ": belongs to the file that was just replaced"));
        }
        return warnings;
    }
}
