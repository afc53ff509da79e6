package dev.rawreel.cli;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Encoding;
import dev.rawreel.format.Format;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OutputException;
import dev.rawreel.registry.Formats;
import java.io.IOException;
import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** {@code rawreel formats}. */
@Command(
        name = "formats",
        description = "List the formats, what each can hold, and its encodings.",
        footer = "  rawreel formats")
final class FormatsCommand extends Subcommand {

    @Override
    void run(Console console) throws IOException {
        for (Format format : Formats.targets()) {
            Capabilities holds = format.capabilities();
            console.result(
                    format.name() + ": " + format.title() + " (." + String.join(", .", format.extensions()) + ")");
            print(console, "frames", holds.has(Capabilities.Feature.MANY_FRAMES) ? "many" : "one");
            print(console, "samples", join(new TreeSet<>(holds.sampleTypes())));
            print(console, "colors", join(new TreeSet<>(holds.colors())));
            print(console, "times", holds.hasTimes() ? "to " + holds.resolutionInWords() : "none");
            print(
                    console,
                    "metadata",
                    join(holds.metadata().stream()
                            .map(MetadataKey::toString)
                            .sorted()
                            .toList()));
            print(console, "damage", join(new TreeSet<>(format.damages())));
            console.result("  encodings");
            for (Encoding encoding : format.encodings()) {
                print(console, "  " + encoding.name(), encoding.summary() + (encoding.confirmed() ? "" : " *"));
            }
            console.result("");
        }
        console.result("* No real file confirms this layout.");
    }

    private static void print(Console console, String label, String value) throws OutputException {
        console.result(String.format(Locale.ROOT, "  %-18s%s", label, value));
    }

    private static String join(Collection<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
