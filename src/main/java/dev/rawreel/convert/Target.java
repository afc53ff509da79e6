package dev.rawreel.convert;

import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.format.Setting;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.model.Damage;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is to be written.
 *
 * @param format a format's name, or null to go by the output's extension
 * @param encoding an encoding's name, or null for the default
 * @param settings values of the format's own options
 * @param fields values of native fields by name, in the order in which they were given
 * @param lossy whether the encoding may change sample values
 * @param strict whether to refuse if anything would be dropped
 * @param listsLosses whether the warning names all that is dropped, however long it gets
 */
public record Target(
        @Nullable String format,
        @Nullable String encoding,
        Map<String, String> settings,
        Map<String, String> fields,
        Set<Damage> damages,
        boolean lossy,
        boolean strict,
        boolean listsLosses) {
    public static final OptionKey<String> FORMAT = OptionKey.of(
            "to FORMAT",
            name -> name,
            "The output's format: "
                    + Formats.targets().stream().map(Format::name).collect(Collectors.joining(", ")) + ".");
    public static final OptionKey<String> ENCODING =
            OptionKey.of("encoding NAME", name -> name, "The output's pixel encoding; rawreel formats lists them.");
    public static final OptionKey<Map.Entry<String, String>> FIELD = OptionKey.of(
            "field NAME=VALUE",
            Syntax::assignment,
            "Set a native header field, by the name that info shows. rawreel formats FORMAT lists them.",
            Trait.REPEATS);
    public static final OptionKey<Map.Entry<String, String>> SETTING = OptionKey.forPrograms("setting", Trait.REPEATS);
    public static final OptionKey<Damage> DAMAGE = OptionKey.forPrograms("damage", Trait.REPEATS);
    public static final OptionKey<Boolean> LOSSY =
            OptionKey.flag("lossy", "Let the encoding store the nearest values that it has.");
    public static final OptionKey<Boolean> STRICT =
            OptionKey.flag("strict", "Refuse if the target cannot hold all metadata.");
    public static final OptionKey<Boolean> LIST_LOSSES =
            OptionKey.flag("list-losses", "Name all metadata that the target cannot hold, not only what matters most.");

    public Target(
            @Nullable String format,
            @Nullable String encoding,
            Map<String, String> settings,
            Set<Damage> damages,
            boolean lossy,
            boolean strict) {
        this(format, encoding, settings, Map.of(), damages, lossy, strict, false);
    }

    public static Target of(@Nullable String format, @Nullable String encoding) {
        return new Target(format, encoding, Map.of(), Set.of(), false, false);
    }

    public static Target of(Options options) {
        return new Target(
                options.get(FORMAT).orElse(null),
                options.get(ENCODING).orElse(null),
                byName(options.all(SETTING)),
                byName(options.all(FIELD)),
                Set.copyOf(options.all(DAMAGE)),
                options.has(LOSSY),
                options.has(STRICT),
                options.has(LIST_LOSSES));
    }

    private static Map<String, String> byName(List<Map.Entry<String, String>> given) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, String> each : given) {
            // The latest goes last, so that it also wins over another spelling of its name.
            values.remove(each.getKey());
            values.put(each.getKey(), each.getValue());
        }
        return values;
    }

    /** The format for an output. An extension that the input's format shares with another is not enough to tell. */
    public Format formatFor(Path output, Optional<Format> input) throws RefusedException {
        if (format != null) {
            return Formats.named(format);
        }
        List<Format> candidates = Formats.targetsOfName(output.toString());
        if (candidates.isEmpty()) {
            throw new RefusedException(
                    Reason.UNKNOWN_FORMAT,
                    output,
                    (Formats.videos().stream()
                                    .anyMatch(video -> output.toString()
                                            .toLowerCase(Locale.ROOT)
                                            .endsWith("." + video.name()))
                            ? "of video, only AVI is written; a preview can be an MP4"
                            : "its extension names no format"),
                    "to " + String.join("|", Formats.names()));
        }
        if (input.isPresent() && candidates.indexOf(input.get()) > 0) {
            throw new RefusedException(
                    Reason.UNKNOWN_FORMAT,
                    output,
                    "its extension could mean " + candidates.get(0).title() + " or "
                            + input.get().title(),
                    "to " + candidates.get(0).name(),
                    "to " + input.get().name());
        }
        return candidates.get(0);
    }

    /** The encoding that was asked for, if one was. */
    public Optional<Encoding> encodingOf(Format chosen) throws RefusedException {
        if (encoding == null) {
            return Optional.empty();
        }
        return Optional.of(chosen.encoding(encoding)
                .orElseThrow(() -> new RefusedException(
                        Reason.INVALID_OPTION,
                        null,
                        chosen.label() + " has no encoding '" + encoding
                                + "'; it has "
                                + chosen.encodings().stream()
                                        .map(Encoding::name)
                                        .collect(Collectors.joining(", ")))));
    }

    /** This target in a format and an encoding that have been chosen for it. */
    public Target as(Format chosen, Encoding way) {
        return new Target(chosen.name(), way.name(), settings, fields, damages, lossy, strict, listsLosses);
    }

    /** The native fields, checked. Which option controls a layout field depends on where the frames come from. */
    public FieldValues fieldsOf(Format chosen, Function<FieldRule.Control, String> option) throws RefusedException {
        return fields.isEmpty() ? FieldValues.NONE : FieldValues.parse(fields, chosen.fields(), chosen.label(), option);
    }

    /** Refuses options that the format does not have, so that none is silently ignored. */
    public void check(Format chosen) throws RefusedException {
        encodingOf(chosen);
        fieldsOf(chosen, FieldRule.Control::converting);
        for (Map.Entry<String, String> given : new TreeMap<>(settings).entrySet()) {
            Setting setting = chosen.settings().stream()
                    .filter(known -> known.name().equals(given.getKey()))
                    .findFirst()
                    .orElseThrow(() -> new RefusedException(
                            Reason.INVALID_OPTION,
                            null,
                            "the option " + given.getKey() + " does not apply to " + chosen.label()
                                    + "; leave it out"));
            if (!setting.choices().contains(given.getValue())) {
                throw new RefusedException(
                        Reason.INVALID_OPTION,
                        null,
                        "the option " + setting.name() + " takes " + String.join(", ", setting.choices()) + ", not '"
                                + given.getValue() + "'");
            }
        }
        if (!chosen.damages().containsAll(damages)) {
            throw new RefusedException(
                    Reason.INVALID_OPTION,
                    null,
                    chosen.label() + " files cannot have the damage " + new TreeSet<>(damages) + "; choose from "
                            + new TreeSet<>(chosen.damages()));
        }
    }
}
