package dev.rawreel.mutation;

import dev.rawreel.mutation.Trial.Outcome;
import dev.rawreel.mutation.Trial.Result;
import dev.rawreel.mutation.Trial.Test;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.pitest.coverage.TestInfo;
import org.pitest.mutationtest.engine.MutationDetails;

/** Scores the tests on a seeded, uniform sample of PIT's mutants. See docs/testing.md. */
public final class MutationScore {
    private static final String ROOT = "dev.rawreel.";

    private static final List<Part> PARTS = List.of(
            new Part(
                    "formats",
                    List.of("format.ser", "format.seq", "format.cine", "format.sbig", "format.esd", "codec")),
            new Part("conversion", List.of("convert", "convert.edit", "convert.prepare", "io.job", "io.atomic")));

    

    /** These need other programs, a display or files that are not here, or are slow and about other code. */
    private static final Pattern TESTS_LEFT_OUT = Pattern.compile(".*\\.(interop|release|view|unpack)\\..*"
            + "|.*\\.(Architecture|Corpus|CorpusAccounting|Manual|Video|CheckReader|ReadOnce|InPlace|Nights)Test"
            + "|.*\\.(BagHistory|BatchHistory|FitsContract|TiffContract|PngContract)Test");

    private record Part(String name, List<String> packages) {
        boolean has(MutationDetails mutant) {
            return packages.contains(mutant.getClassName().getPackage().asJavaName().substring(ROOT.length()));
        }
    }

    private MutationScore() {}

    /** Takes the build folder, the seed and the size of each part's sample. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path build = Path.of(arguments[0]);
        long seed = Long.parseLong(arguments[1]);
        int size = Integer.parseInt(arguments[2]);
        Path trials = Files.createDirectories(build.resolve("trials"));
        PathUtils.cleanDirectory(trials);
        List<MutationDetails> all = Mutants.find(
                build,
                PARTS.stream()
                        .flatMap(part -> part.packages.stream())
                        .map(name -> ROOT + name + ".*")
                        .toList(),
                name -> name.startsWith(ROOT)
                        && name.endsWith("Test")
                        && !TESTS_LEFT_OUT.matcher(name).matches());
        List<String> scores = new ArrayList<>();
        for (Part part : PARTS) {
            List<MutationDetails> population = all.stream()
                    .filter(part::has)
                    .sorted(Comparator.comparing(MutationDetails::getId))
                    .collect(Collectors.toList());
            Collections.shuffle(population, new Random(seed));
            List<MutationDetails> sample = population.subList(0, Math.min(size, population.size()));
            scores.add(score(part, population.size(), tryAll(sample, trials.resolve(part.name))));
        }
        scores.forEach(System.out::println);
    }

    private static List<Outcome> tryAll(List<MutationDetails> sample, Path trials)
            throws IOException, InterruptedException {
        List<Outcome> outcomes = new ArrayList<>();
        Set<Test> killers = new LinkedHashSet<>();
        for (MutationDetails mutant : sample) {
            Path folder = trials.resolve(Integer.toString(outcomes.size()));
            Path file = folder.resolve(mutant.getClassName().asInternalName() + ".class");
            Files.createDirectories(file.getParent());
            Files.write(file, Mutants.classFile(mutant));
            Outcome outcome = Outcome.NOT_REACHED;
            if (!mutant.getTestsInOrder().isEmpty()) {
                Result result = Trial.run(folder, likeliestFirst(mutant));
                outcome = result.outcome();
                if (outcome != Outcome.SURVIVED) {
                    killers.add(result.last());
                }
            }
            System.out.printf(
                    "%s %s %s:%d %s: %s%n",
                    trials.getParent().relativize(folder),
                    outcome,
                    mutant.getFilename(),
                    mutant.getLineNumber(),
                    mutant.getMethod(),
                    mutant.getDescription());
            outcomes.add(outcome);
        }
        Path control = trials.resolve("control");
        if (!killers.isEmpty() && Trial.run(control, List.copyOf(killers)).outcome() != Outcome.SURVIVED) {
            throw new IOException("a test fails or times out with no mutant: see " + control);
        }
        return outcomes;
    }

    /** Quick tests, and those of the mutant's own package, come first. The order changes only the time taken. */
    private static List<Test> likeliestFirst(MutationDetails mutant) {
        String own = "[class:" + mutant.getClassName().getPackage().asJavaName() + ".";
        Map<String, List<TestInfo>> methods = mutant.getTestsInOrder().stream()
                .collect(Collectors.groupingBy(
                        test -> id(test).replaceFirst("/\\[[a-z-]+:#.*", ""), TreeMap::new, Collectors.toList()));
        return methods.values().stream()
                .map(cases -> new Test(
                        cases.stream().mapToInt(TestInfo::getTime).sum(),
                        cases.stream().map(MutationScore::id).sorted().toList()))
                .sorted(Comparator.comparingInt(
                        test -> (test.millis() + 50) * (test.ids().get(0).contains(own) ? 1 : 10)))
                .toList();
    }

    private static String id(TestInfo test) {
        return test.getName().substring(test.getName().indexOf("[engine:"));
    }

    /** With Wilson's 95% interval. */
    private static String score(Part part, int population, List<Outcome> outcomes) {
        double n = outcomes.size();
        double caught =
                Collections.frequency(outcomes, Outcome.KILLED) + Collections.frequency(outcomes, Outcome.TIMED_OUT);
        double z = 1.96;
        double middle = (caught + z * z / 2) / (n + z * z);
        double margin = z * Math.sqrt(caught * (n - caught) / n + z * z / 4) / (n + z * z);
        return String.format(
                "%s: %.0f%% (%.0f%% to %.0f%%) on %d of %d mutants; %s",
                part.name,
                100 * caught / n,
                100 * (middle - margin),
                100 * (middle + margin),
                outcomes.size(),
                population,
                Stream.of(Outcome.values())
                        .map(outcome -> outcome + " " + Collections.frequency(outcomes, outcome))
                        .collect(Collectors.joining(", ")));
    }
}
