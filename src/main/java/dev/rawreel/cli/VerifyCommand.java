package dev.rawreel.cli;

import dev.rawreel.Inspector;
import dev.rawreel.model.OutputException;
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
        footer = {"  rawreel verify archive/shot.cine", "  rawreel verify archive --require-restore"})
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
            forEach(
                    files,
                    console,
                    path -> inspector.verify(
                            path, console.listener(result -> print(result.file(), result.verdict(), console))));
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
