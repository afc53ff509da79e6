package dev.rawreel.cli;

import dev.rawreel.FileFormat;
import dev.rawreel.SuiteFile;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rawreel check-reader}. */
@Command(
        name = "check-reader",
        description = {
            "Run another program on each file of the fixture suite, and say what it reads wrongly.",
            "%nThe program must write the samples of all frames to standard output: rows top-down, channels R, G, B,"
                    + " each sample little-endian in its own type. It refuses a file with any exit code but 0."
                    + " The check fails if it is wrong or hangs on a file that a real file or the specification"
                    + " confirms, or if it reads none of those rightly. Files that rest on rawreel's own convention"
                    + " never fail it."
        },
        customSynopsis = "rawreel check-reader [OPTIONS] -- COMMAND [ARG...] {}",
        footer = "  rawreel check-reader --format cine -- python3 my_reader.py {}")
final class CheckReaderCommand extends Subcommand {

    private static final double LONGEST_TIMEOUT = 86_400;

    @Parameters(
            arity = "1..*",
            paramLabel = "COMMAND",
            description = "The program and its arguments. No shell reads them; each {} becomes the file's path.")
    List<String> command = new ArrayList<>();

    @Option(
            names = "--format",
            order = 10,
            split = ",",
            paramLabel = "F",
            description = "Use only the files of these formats. Default: ser, seq, cine, sbig and esd.")
    List<String> formats = new ArrayList<>(List.of("ser", "seq", "cine", "sbig", "esd"));

    @Option(
            names = "--timeout",
            order = 11,
            paramLabel = "SECONDS",
            description = "The time that one file may take. Default: 20.")
    double timeout = 20;

    @Option(names = "--json", order = 12, description = "Print a JSON object for each file.")
    boolean json;

    @Override
    void run(Console console) throws IOException {
        checkUsage();
        ReaderReport report = new ReaderReport(console, json);
        try (Workbench bench = new Workbench()) {
            List<SuiteFile> files = bench.suite().stream()
                    .filter(file -> formats.stream().anyMatch(file.format()::equalsIgnoreCase))
                    .sorted(Comparator.comparing(SuiteFile::evidence))
                    .toList();
            for (SuiteFile file : files) {
                ReaderProcess reader = bench.start(command, file.path());
                Optional<String> limit = reader.await(Duration.ofMillis((long) Math.ceil(timeout * 1000)));
                bench.requireOpen();
                report.add(limit.map(why -> ReaderOutcome.hung(file, why))
                        .orElseGet(() -> ReaderOutcome.of(file, reader)));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
        report.finish();
    }

    private void checkUsage() throws RefusedException {
        if (command.stream().noneMatch(word -> word.contains(Workbench.PLACEHOLDER))) {
            throw Values.usage("the command has no {}; put that where the reader takes the file's path");
        }
        if (command.get(0).contains(Workbench.PLACEHOLDER)) {
            throw Values.usage(
                    "'" + command.get(0) + "' is no program; give the program first, and {} in another word");
        }
        if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
            throw Values.usage("--timeout must be above 0 and at most " + Json.number(LONGEST_TIMEOUT) + " seconds");
        }
        List<String> known = FileFormat.all().stream().map(FileFormat::name).toList();
        for (String format : formats.isEmpty() ? List.of("") : formats) {
            if (!known.contains(format.toLowerCase(Locale.ROOT))) {
                throw Values.usage("the format '" + format + "' is none of " + String.join(", ", known));
            }
        }
    }
}
