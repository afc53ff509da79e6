package dev.rawreel.app.view;

import dev.rawreel.FileFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The command that the choices come to for one file.
 *
 * @param options the words of each option that is used
 * @param mistakes why an entry cannot be used
 */
record CommandWords(FileChoices scope, Path output, Map<Option, List<String>> options, Map<Option, String> mistakes) {

    static CommandWords of(FileChoices scope) {
        Map<Option, List<String>> options = new EnumMap<>(Option.class);
        Map<Option, String> mistakes = new EnumMap<>(Option.class);
        for (Option option : Option.values()) {
            if (scope.uses(option) && !option.flag.isEmpty()) {
                Optional<String> mistake = option.mistakeIn(scope.entry(option));
                mistake.ifPresent(why -> mistakes.put(option, why));
                options.put(
                        option,
                        option.words(
                                option.namesFile() && mistake.isEmpty()
                                        ? Naming.resolve(scope.file().path().resolveSibling(""), scope.entry(option))
                                                .toString()
                                        : scope.entry(option)));
            }
        }
        if (!scope.edits() && !scope.isOf(FileFormat.CINE.name())) {
            mistakes.put(
                    Option.FORMAT,
                    "only a CINE can be normalized; for this file, choose another format and keep a restore file");
        }
        if (options.containsKey(Option.WINDOW)) {
            options.remove(Option.CENTER);
        }
        Path output = Path.of("OUT");
        Option naming = Option.FOLDER;
        try {
            Path folder = Naming.folder(scope);
            naming = Option.NAME;
            output = Naming.output(folder, scope);
        } catch (IllegalArgumentException e) {
            mistakes.put(naming, String.valueOf(e.getMessage()));
        }
        return new CommandWords(scope, output, options, mistakes);
    }

    OpenedFile file() {
        return scope.file();
    }

    List<String> words() {
        List<String> words = new ArrayList<>(List.of(
                scope.converts() ? "convert" : scope.entry(Option.FORMAT),
                file().path().toString(),
                output.toString()));
        if (scope.converts()) {
            words.addAll(List.of("--to", scope.format().name()));
        }
        words.addAll(options(option -> true));
        return words;
    }

    /** The words that decide which frames are taken, and what of them. They change with nothing else. */
    List<String> framing(Predicate<Option> wanted) {
        return Stream.concat(
                        Stream.of(
                                scope.uses(Option.DARK) || scope.uses(Option.FLAT) ? FileChoices.PREPARE : "convert",
                                "IN",
                                "OUT"),
                        options(option -> !mistakes.containsKey(option)
                                        && (option.changesReading()
                                                || (option.group == Option.Group.FRAMES && wanted.test(option))))
                                .stream())
                .toList();
    }

    List<String> reading() {
        return options(option -> option.changesReading() && !mistakes.containsKey(option));
    }

    /** The options that are set for all files, and mean nothing for this one. */
    List<Option> unused(FileChoices shown) {
        return Stream.of(Option.values())
                .filter(option -> option.isShared() && shown.uses(option) && !scope.uses(option))
                .toList();
    }

    Optional<String> firstMistake() {
        return mistakes.entrySet().stream()
                .findFirst()
                .map(mistake -> mistake.getKey().label + ": " + mistake.getValue());
    }

    private List<String> options(Predicate<Option> wanted) {
        return options.entrySet().stream()
                .filter(option -> wanted.test(option.getKey()))
                .flatMap(option -> option.getValue().stream())
                .toList();
    }
}
