package dev.rawreel.app.cli;

import dev.rawreel.FileFormat;
import dev.rawreel.SuiteFile;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** {@code rawreel check-reader}. */
final class CheckReaderCommand extends Subcommand {

    private static final double DEFAULT_TIMEOUT = 20;
    private static final double LONGEST_TIMEOUT = 86_400;

    private final Many<String> command = parameters(
            "COMMAND",
            1,
            String.class,
            "The program and its arguments. No shell reads them; each {} becomes the file's path.");

    private final Many<String> formats =
            words(10, "--format F", "Use only the files of these formats. Default: ser, seq, cine, sbig and esd.");

    private final Value<Double> timeout =
            option(11, "--timeout SECONDS", Double.class, "The time that one file may take. Default: 20.");

    private final Flag json = flag(12, "--json", "Print a JSON object for each file.");

    CheckReaderCommand() {
        super("check-reader");
        help().description("Run another program on each file of the fixture suite, and say what it reads wrongly."
                        + " The program must write the samples of all frames to standard output: rows top-down, channels R, G, B,"
                        + " each sample little-endian in its own type. It refuses a file with any exit code but 0."
                        + " The check fails if it is wrong or hangs on a file that a real file or the specification"
                        + " confirms, or if it reads none of those rightly. Files that rest on rawreel's own convention"
                        + " never fail it.")
                .customSynopsis("rawreel check-reader [OPTIONS] -- COMMAND [ARG...] {}")
                .footer("  rawreel check-reader --format cine -- python3 my_reader.py {}");
    }

    @Override
    void run(Console console) throws IOException {
        checkUsage();
        ReaderReport report = new ReaderReport(console, json.isOn());
        try (SuiteFolder bench = new SuiteFolder()) {
            List<SuiteFile> files = bench.suite().stream()
                    .filter(file -> chosen().stream().anyMatch(file.format()::equalsIgnoreCase))
                    .sorted(Comparator.comparing(SuiteFile::evidence))
                    .toList();
            for (SuiteFile file : files) {
                ReaderProcess reader = bench.start(command.get(), file.path());
                Optional<String> limit = reader.await(Duration.ofMillis((long) Math.ceil(seconds() * 1000)));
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
        if (command.get().stream().noneMatch(word -> word.contains(SuiteFolder.PLACEHOLDER))) {
            throw Values.usage("the command has no {}; put that where the reader takes the file's path");
        }
        if (command.get().get(0).contains(SuiteFolder.PLACEHOLDER)) {
            throw Values.usage(
                    "'" + command.get().get(0) + "' is no program; give the program first, and {} in another word");
        }
        if (!(seconds() > 0 && seconds() <= LONGEST_TIMEOUT)) {
            throw Values.usage("--timeout must be above 0 and at most " + Json.number(LONGEST_TIMEOUT) + " seconds");
        }
        List<String> known = FileFormat.all().stream().map(FileFormat::name).toList();
        for (String format : chosen().isEmpty() ? List.of("") : chosen()) {
            if (!known.contains(format.toLowerCase(Locale.ROOT))) {
                throw Values.usage("the format '" + format + "' is none of " + String.join(", ", known));
            }
        }
    }

    private List<String> chosen() {
        return formats.spec().originalStringValues().isEmpty()
                ? List.of("ser", "seq", "cine", "sbig", "esd")
                : formats.get();
    }

    private double seconds() {
        return timeout.orElse(DEFAULT_TIMEOUT);
    }
}
