package dev.rawreel.cli;

import dev.rawreel.archive.Verifier;
import dev.rawreel.io.Job;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel verify}. */
@Command(
        name = "verify",
        description = "Decode and encode every frame, and compare what the writer gives with the file's own bytes."
                + " With a restore file beside it, also prove that the original can be rebuilt.",
        footer = "  rawreel verify archive/shot.cine")
final class VerifyCommand extends Subcommand {

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The recordings.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--json", order = 10, description = "Print a line of JSON for each file.")
    boolean json;

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        ReadOptions options = reading.options();
        Job job = work.job(console);
        forEach(files, console, file -> {
            Verdict verdict = Verifier.verify(file, options, job, console::warn);
            console.result(json ? Json.line(fields(file, verdict)) : file + ": " + verdict.message());
            console.raise(
                    switch (verdict.status()) {
                        case EXACT, FRAMES_EXACT -> ExitCode.DONE;
                        case DAMAGED -> ExitCode.FRAMES_LOST;
                        case MISMATCH -> ExitCode.DIFFERENT;
                    });
        });
    }

    private static Map<String, Object> fields(Path file, Verdict verdict) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("file", file);
        fields.put("status", verdict.status());
        fields.put("frames", verdict.frames());
        fields.put("framesLost", verdict.framesLost());
        fields.put("bytesOutsideFrames", verdict.bytesOutsideFrames());
        fields.put("message", verdict.message());
        return fields;
    }
}
