package dev.rawreel.cli;

import dev.rawreel.Inspector;
import dev.rawreel.model.Coverage;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel verify}. */
@Command(
        name = "verify",
        description =
                "Decode and encode every frame, and compare what the writer gives with the file's own bytes."
                        + " With a restore file beside it, also prove that the original can be rebuilt. A bag is checked against its inventory.",
        footer = {"  rawreel verify archive/shot.cine", "  rawreel verify bag --against shots"})
final class VerifyCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The recordings, or folders and archives of them. A series is named with %%04d.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--json", order = 10, description = "Print a line of JSON for each file.")
    boolean json;

    @Option(names = "--require-restore", order = 11, description = "Exit 1 if a recording has no restore file.")
    boolean requireRestore;

    @Option(
            names = "--against",
            order = 9,
            paramLabel = "SOURCE",
            description =
                    "Read every byte of SOURCE and compare it with what the archive rebuilds. Exit 0 means that SOURCE may be deleted.")
    @Nullable
    Path source;

    @Mixin
    ShardFlag shard = new ShardFlag();

    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        try (Inspector inspector =
                work.inspector(reading.options(), console).shard(shard.part.index(), shard.part.count())) {
            if (source != null) {
                checkAgainst(source, inspector, console);
                return;
            }
            forEach(
                    files,
                    console,
                    path -> inspector.verify(
                            path, console.listener(result -> print(result.file(), result.verdict(), console))));
        }
    }

    private void checkAgainst(Path originals, Inspector inspector, Console console) throws IOException {
        if (files.size() > 1) {
            throw Values.usage("--against takes one archive");
        }
        Coverage coverage = inspector.verifyAgainst(files.get(0), originals, console.listener(result -> {
            if (json || result.verdict().status() != Verdict.Status.EXACT) {
                print(result.file(), result.verdict(), console);
            }
        }));
        console.raise(coverage.isComplete() ? ExitCode.DONE : ExitCode.DIFFERENT);
        String sentence = coverage.isComplete()
                ? "All of " + originals + " (" + coverage.files() + (coverage.files() == 1 ? " file, " : " files, ")
                        + coverage.bytes() + " bytes) can be restored from " + files.get(0)
                        + " byte for byte, so it is safe to delete."
                : "Do not delete " + originals + ": the check of " + files.get(0) + " found " + coverage.faults()
                        + (coverage.faults() == 1 ? " problem." : " problems.");
        if (json) {
            console.aside(sentence);
        } else {
            console.result(sentence);
        }
    }

    private void print(String file, Verdict verdict, Console console) throws OutputException {
        boolean absent = verdict.restore() == Verdict.Restore.ABSENT;
        console.result(
                json
                        ? Json.line(fields(file, verdict))
                        : file + ": " + verdict.message() + (absent ? "; no restore file" : ""));
        console.flush();
        console.raise(requireRestore && absent ? ExitCode.DIFFERENT : ExitCode.DONE);
        console.raise(
                switch (verdict.status()) {
                    case EXACT, FRAMES_EXACT -> ExitCode.DONE;
                    case DAMAGED -> ExitCode.FRAMES_LOST;
                    case MISMATCH -> ExitCode.DIFFERENT;
                });
    }

    private static Map<String, Object> fields(String file, Verdict verdict) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("file", file);
        fields.put("status", verdict.status());
        fields.put("frames", verdict.frames());
        fields.put("framesLost", verdict.framesLost());
        fields.put("bytesOutsideFrames", verdict.bytesOutsideFrames());
        fields.put("restore", verdict.restore());
        fields.put("message", verdict.message());
        return fields;
    }
}
