package dev.rawreel.app.cli;

import dev.rawreel.Batch;
import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.Work;
import dev.rawreel.model.InputException;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code rawreel prepare}. */
final class PrepareCommand extends Subcommand {

    private static final String SER = "(?i)\\.ser(\\.(gz|bz2|xz|zst))?$";
    private static final List<String> LISTED =
            List.of("center", "best", "dark", "flat", "bayer", "crop", "frames", "winjupos");

    private final Many<Path> files =
            parameters("FILE", 1, Path.class, "Captures, or folders of them; then the output folder.");
    private final Value<Double> split = option(
            30,
            "--split SECONDS",
            Double.class,
            "Cut each capture into parts of this length, each selected by itself.");
    private final Flag forceBayer =
            flag(UNLISTED, "--force-bayer", "Give --bayer to every capture, whatever it declares.");

    PrepareCommand() {
        super("prepare");
        List<OptionKey<?>> all = Stream.of(
                        Conversion.OPTIONS,
                        Conversion.CALIBRATING,
                        ReadOptions.ALL,
                        List.<OptionKey<?>>of(Work.THREADS))
                .flatMap(List::stream)
                .toList();
        LISTED.forEach(name ->
                offer(20, all.stream().filter(key -> key.name().equals(name)).toList()));
        offerForce();
        // A message may advise any of them.
        offerUnlisted(all.stream()
                .filter(key -> !List.of("reversible", "lossy", "strict").contains(key.name()))
                .toList());
        help().description(
                        "Make captures ready for stacking.",
                        "Each becomes a SER at full scale, with notes beside it. A table accounts for the frames.")
                .customSynopsis("rawreel prepare [OPTIONS] IN... OUT_DIR")
                .footer("  rawreel prepare night stacks --center auto --best 25%% --dark dark.ser --flat flat.ser");
    }

    @Override
    void run(Console console) throws IOException {
        Conversion conversion = setUp(Rawreel::convert, console);
        Path output = Destination.file(files.get().get(files.get().size() - 1));
        if (Pattern.compile(SER).matcher(output.toString()).find() && !Files.isDirectory(output)) {
            if (files.get().size() > 2
                    || split.isGiven()
                    || Files.isDirectory(files.get().get(0))) {
                throw Values.usage("several captures or parts need an output folder, but the last name is " + output);
            }
            // A pattern such as *.ser ends in a capture.
            if (Files.exists(output) && !Files.exists(Path.of(output.toString().replaceFirst(SER, ".notes.txt")))) {
                throw Values.usage("the last name, " + output
                        + ", is no earlier output and may be a capture; add the output folder");
            }
            OutcomeReport.print(conversion.writeTo(output), console);
            return;
        }
        Batch batch = conversion.batch();
        Values.when(forceBayer.isOn(), batch::forceBayer);
        Values.check(() -> split.ifGiven(seconds -> batch.split(Duration.ofNanos(Math.round(seconds * 1e9)))));
        CaptureTable table = new CaptureTable(console);
        try {
            batch.writeTo(output, table);
        } finally {
            table.print();
        }
        if (table.isEmpty()) {
            throw new InputException(files.get().get(0), "holds no capture of more than one frame");
        }
    }

    Conversion setUp(Function<List<Path>, Conversion> ofInputs, Console console) throws RefusedException {
        List<Path> paths = files.get();
        if (paths.size() < 2) {
            throw Values.usage("prepare needs a capture and an output folder; see rawreel prepare --help");
        }
        return withFlags(ofInputs.apply(paths.subList(0, paths.size() - 1)), console)
                .reading(reading())
                .forStacking();
    }
}
