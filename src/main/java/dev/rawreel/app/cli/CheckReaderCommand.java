package dev.rawreel.app.cli;

import dev.rawreel.FileFormat;
import dev.rawreel.SuiteFile;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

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

    private final Many<String> names =
            words(11, "--file NAME", "Use only this file, such as cine/p10.cine, and show the program's error output.");

    private final Value<Path> known = option(
            12,
            "--known FILE",
            Path.class,
            "The output of an earlier --json run. Only a change for the worse then fails.");

    private final Value<Double> timeout =
            option(13, "--timeout SECONDS", Double.class, "The time that one file may take. Default: 20.");

    private final Flag json = flag(14, "--json", "Print a JSON object for each file.");

    CheckReaderCommand() {
        super("check-reader");
        help().description(
                        "Test another program's reader on the fixture suite.",
                        "It is run on each file, and its mistakes are named."
                                + " The program must write all frames to standard output, with rows top-down and channels R, G, B: as a NumPy .npy array,"
                                + " or as raw samples, each little-endian in its own type. A second array may give each frame's UTC time as int64"
                                + " nanoseconds. The program refuses a file with any exit code but 0."
                                + " The check fails unless it is right on every file that a real file or the specification"
                                + " confirms. Files that rest on rawreel's own convention never fail it.")
                .customSynopsis("rawreel check-reader [OPTIONS] -- COMMAND [ARG...] {}")
                .footer("  rawreel check-reader --format cine -- python3 my_reader.py {}");
    }

    @Override
    void run(Console console) throws IOException {
        checkUsage();
        try (SuiteFolder bench = new SuiteFolder()) {
            List<SuiteFile> files = choose(bench.suite());
            ReaderReport report = new ReaderReport(
                    console, json.isOn(), known.isGiven() ? ReaderHistory.read(known.get(), files) : Map.of());
            for (SuiteFile file : files) {
                ReaderProcess reader = bench.start(command.get(), file.path());
                Optional<String> limit = reader.await(Duration.ofMillis((long) Math.ceil(seconds() * 1000)));
                bench.requireOpen();
                if (!names.get().isEmpty()) {
                    reader.errors().forEach(console::aside);
                }
                report.add(limit.map(why -> ReaderOutcome.hung(file, why))
                        .orElseGet(() -> ReaderOutcome.of(file, reader)));
            }
            report.finish();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
    }

    private List<SuiteFile> choose(List<SuiteFile> suite) throws RefusedException {
        boolean named = !names.spec().originalStringValues().isEmpty();
        List<SuiteFile> files = suite.stream()
                .filter(file -> (named && formats.get().isEmpty())
                        || chosen().stream().anyMatch(file.format()::equalsIgnoreCase))
                .sorted(Comparator.comparing(SuiteFile::evidence))
                .toList();
        for (String name : named && names.get().isEmpty() ? List.of("") : names.get()) {
            if (files.stream().noneMatch(file -> isNamed(file, name))) {
                throw Values.usage("no file of the chosen formats is named '" + name
                        + "'; give a name as a run prints it, such as cine/p10.cine");
            }
        }
        if (files.isEmpty()) {
            throw Values.usage("the suite has no file of the format " + String.join(" or ", chosen()));
        }
        return files.stream()
                .filter(file -> !named || names.get().stream().anyMatch(name -> isNamed(file, name)))
                .toList();
    }

    /** The folder may be left out, and so may the extension. */
    private static boolean isNamed(SuiteFile file, String name) {
        return file.toString().matches("(.*/)?" + Pattern.quote(name.replace('\\', '/')) + "(\\.\\w+)?");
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
        List<String> all = FileFormat.all().stream().map(FileFormat::name).toList();
        for (String format : chosen().isEmpty() ? List.of("") : chosen()) {
            if (!all.contains(format.toLowerCase(Locale.ROOT))) {
                throw Values.usage("the format '" + format + "' is none of " + String.join(", ", all));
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
