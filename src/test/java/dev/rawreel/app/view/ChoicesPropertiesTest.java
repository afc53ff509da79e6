package dev.rawreel.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.app.cli.Main;
import dev.rawreel.app.view.Conversions.Result;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.Progress;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.io.file.PathUtils;

/** Whatever a user does, the shown command writes what Convert writes. */
class ChoicesPropertiesTest {
    private static final String PLANET = "--pattern planet --size 64x48 --frames 8 ";
    private static final List<List<String>> FILES = List.of(
            List.of("it's $a.seq", PLANET + "--color bayer-unknown --bit-depth 12"),
            List.of("b 50%.cine", PLANET + "--encoding p10"),
            List.of("c.ser.gz", PLANET + "--color bayer-grbg --damage cut-frame"),
            List.of("d.ser", "--to esd --size 32x16 --frames 3 --sample-type int16"));

    private static final Map<Option, List<String>> TYPED = Map.of(
            Option.FRAMES, List.of("", "2", "1:6", " 0 : 7 : 2", "2-5"),
            Option.CROP, List.of("", "3,1,24,14", "0 0 60 44"),
            Option.WINDOW, List.of("", "32x32"),
            Option.BEST, List.of("", "3", "50 %"),
            Option.FOLDER, List.of("", "out"),
            Option.NAME, List.of("", "x", "x y.fits", "x.ser.gz", "x.cine", "n%04d.png", "out"),
            Option.INPUT_DEPTH, List.of("", "14"),
            Option.INPUT_ZONE, List.of("", "-02:00"),
            Option.SHIFT_TIMES, List.of("", "-1.5"));

    @Property(tries = 100)
    void theShownCommandWritesTheSameBytesAsConvert(@ForAll long seed) throws Exception {
        Path folder = Files.createTempDirectory("choices");
        try {
            Files.createDirectory(folder.resolve("out"));
            FILES.forEach(file -> Run.ok("generate", file.get(1), folder.resolve(file.get(0))));
            check(folder, new Random(seed));
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static void check(Path folder, Random random) throws Exception {
        Map<Path, String> inputs = contents(folder);
        List<String> commands = new ArrayList<>();
        Map<Path, String> byConvert;
        try (Backstage window = new Backstage(
                FILES.stream().map(file -> folder.resolve(file.get(0))).toArray(Path[]::new))) {
            window.shown = random.nextInt(FILES.size());
            for (int step = random.nextInt(16); step >= 0; step--) {
                act(window, random);
            }
            List<CommandWords> orders = window.orders();
            List<Result> results = window.convert(false);
            assertThat(results)
                    .extracting(Result::file)
                    .isEqualTo(orders.stream().map(CommandWords::file).toList());
            assertThat(results).noneMatch(result -> result.text().contains("internal failure"));
            byConvert = contents(folder);
            // Convert also refuses a clash, which one command cannot see.
            IntStream.range(0, orders.size())
                    .filter(i -> orders.get(i).mistakes().isEmpty()
                            && !results.get(i).text().endsWith("choose another name"))
                    .forEach(i -> commands.add(CommandRow.line(orders.get(i).words())));
        }
        Statistics.collect(byConvert.size() > inputs.size());
        Statistics.coverage(reach -> reach.check(true).percentage(share -> share > 50));
        for (Path file : byConvert.keySet()) {
            if (!inputs.containsKey(file)) {
                Files.delete(file);
            }
        }
        for (String command : commands) {
            String words = Run.program(folder, List.of("sh", "-c", "rawreel() { printf '%s\\n' \"$@\"; }; " + command))
                    .out();
            Main.run(words.lines().toArray(String[]::new), Writer.nullWriter(), new PrintWriter(Writer.nullWriter()));
        }
        assertThat(contents(folder)).as("%s", commands).isEqualTo(byConvert).containsAllEntriesOf(inputs);
    }

    /** Only a control that is on show can be used. */
    private static void act(Backstage window, Random random) throws IOException {
        FileChoices scope = window.order().scope();
        switch (random.nextInt(12)) {
            case 0 -> window.shown = random.nextInt(FILES.size());
            case 1 -> window.together(!window.choices.together());
            case 2 -> window.choices = window.choices.marked(window.path(), random.nextInt(3), random.nextBoolean());
            case 3 -> new Conversions(Backstage.INTERPRETER, Progress.NONE).review(window.order(), List.of());
            default -> {
                Option option = any(
                        Stream.of(Option.values())
                                .filter(each -> each.appliesIn(scope)
                                        && !entries(each, scope).isEmpty())
                                .toList(),
                        random);
                String entry = any(entries(option, scope), random);
                assertThat(window.set(option, entry).order().scope().entry(option))
                        .isEqualTo(entry);
            }
        }
    }

    private static List<String> entries(Option option, FileChoices scope) {
        if (option.input.isTick()) {
            return List.of(scope.entry(option).isEmpty() ? Input.ON : "");
        }
        return option.input.items() == null
                ? TYPED.getOrDefault(option, List.of())
                : List.copyOf(option.input.items().apply(scope).keySet());
    }

    private static <T> T any(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> hashes = new HashMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                hashes.put(file, Sha256.of(Files.readAllBytes(file)));
            }
        }
        return hashes;
    }
}
