package dev.rawreel.app.cli;

import dev.rawreel.Inspector;
import dev.rawreel.Rawreel;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Verdict;
import dev.rawreel.model.Verdict.Coverage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code rawreel verify}. */
final class VerifyCommand extends Subcommand {
    private final Many<Path> files = parameters(
            "FILE", 1, Path.class, "The recordings, or folders and archives of them. A series is named with %%04d.");

    private final Flag json = flag(10, "--json", "Print a line of JSON for each file.");

    private final Flag requireRestore = flag(11, "--require-restore", "Exit 1 if a recording has no restore file.");

    private final Value<Path> source = option(
            9,
            "--against SOURCE",
            Path.class,
            "Read every byte of SOURCE and compare it with what the archive rebuilds. Exit 0 means that SOURCE may be deleted.");

    VerifyCommand() {
        super("verify");
        offerShard();
        offerReading();
        offerThreads();
        help().description(
                        "Check recordings, restore files or a bag for damage.",
                        "Decode and encode every frame, and compare what the writer gives with the file's own bytes."
                                + " With a restore file beside it, also prove that the original can be rebuilt. A bag is checked against its inventory.")
                .footer("  rawreel verify archive/shot.cine", "  rawreel verify bag --against shots");
    }

    @Override
    void run(Console console) throws IOException {
        try (Inspector inspector = withFlags(Rawreel.inspect(reading()), console)) {
            if (source.isGiven()) {
                checkAgainst(source.get(), inspector, console);
                return;
            }
            forEach(
                    files.get(),
                    console,
                    path -> inspector.verify(path, console.listener(result -> print(result, console))));
        }
    }

    private void checkAgainst(Path originals, Inspector inspector, Console console) throws IOException {
        if (files.get().size() > 1) {
            throw Values.usage("--against takes one archive");
        }
        Path archive = files.get().get(0);
        Coverage coverage = inspector.verifyAgainst(archive, originals, console.listener(result -> {
            if (json.isOn() || result.status() != Verdict.Status.EXACT) {
                print(result, console);
            }
        }));
        console.raise(coverage.isComplete() ? ExitCode.DONE : ExitCode.DIFFERENT);
        String sentence = coverage.isComplete()
                ? "All of " + originals + " (" + coverage.files() + (coverage.files() == 1 ? " file, " : " files, ")
                        + coverage.bytes() + " bytes) can be restored from "
                        + archive
                        + " byte for byte, so it is safe to delete."
                : "Do not delete " + originals + ": the check of " + archive + " found " + coverage.faults()
                        + (coverage.faults() == 1 ? " problem." : " problems.");
        if (json.isOn()) {
            console.aside(sentence);
        } else {
            console.result(sentence);
        }
    }

    private void print(Verdict verdict, Console console) throws OutputException {
        boolean absent = verdict.restore() == Verdict.Restore.ABSENT;
        console.result(
                json.isOn()
                        ? Json.line(fields(verdict))
                        : verdict.file() + ": " + verdict.message() + (absent ? "; no restore file" : ""));
        console.flush();
        console.raise(requireRestore.isOn() && absent ? ExitCode.DIFFERENT : ExitCode.DONE);
        console.raise(
                switch (verdict.status()) {
                    case EXACT, FRAMES_EXACT, ADDED -> ExitCode.DONE;
                    case DAMAGED -> ExitCode.FRAMES_LOST;
                    case MISMATCH, MISSING, ALTERED, NOT_COVERED -> ExitCode.DIFFERENT;
                });
    }

    private static Map<String, Object> fields(Verdict verdict) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("file", verdict.file());
        fields.put("status", verdict.status());
        fields.put("frames", verdict.frames().map(Verdict.Frames::whole));
        fields.put("framesLost", verdict.frames().map(Verdict.Frames::lost));
        fields.put("bytesOutsideFrames", verdict.frames().map(Verdict.Frames::bytesOutside));
        fields.put("restore", verdict.restore());
        fields.put("message", verdict.message());
        return fields;
    }
}
