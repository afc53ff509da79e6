package dev.rawreel.app.cli;

import dev.rawreel.FileFormat;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OutputException;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** {@code rawreel formats}. */
final class FormatsCommand extends Subcommand {

    private final Value<String> name = optionalParameter("FORMAT", String.class, "The format whose fields to list.");

    FormatsCommand() {
        super("formats");
        help().description(
                        "List the formats, their encodings and their fields.",
                        "Without a name it shows what each can hold; with one, also its native fields.")
                .footer("  rawreel formats", "  rawreel formats cine");
    }

    @Override
    void run(Console console) throws IOException {
        List<FileFormat> formats = !name.isGiven()
                ? FileFormat.all()
                : List.of(FileFormat.named(name.get())
                        .orElseThrow(() -> Values.usage("'" + name.get() + "' is none of " + join(FileFormat.all()))));
        for (FileFormat format : formats) {
            console.result(
                    format.name() + ": " + format.title() + " (." + String.join(", .", format.extensions()) + ")");
            print(console, "frames", format.holdsManyFrames() ? "many" : "one");
            print(console, "samples", join(format.sampleTypes()));
            print(console, "colors", join(format.colors()));
            print(
                    console,
                    "times",
                    format.timeResolution().map(FormatsCommand::inWords).orElse("none"));
            print(
                    console,
                    "metadata",
                    join(format.metadata().stream()
                            .map(MetadataKey::toString)
                            .sorted()
                            .toList()));
            print(console, "damage", join(format.damages()));
            console.result("  encodings");
            for (FileFormat.Encoding encoding : format.encodings()) {
                print(console, "  " + encoding.name(), encoding.summary() + (encoding.confirmed() ? "" : " *"));
            }
            if (name.isGiven() && !format.fields().isEmpty()) {
                console.result("  fields, for --field");
                for (FileFormat.Field field : format.fields()) {
                    print(
                            console,
                            String.format(Locale.ROOT, "  %-21s ", field.name()),
                            (field.settable() ? "" : "not settable: follows from ") + field.summary());
                }
            }
            console.result("");
        }
        if (formats.stream()
                .flatMap(format -> format.encodings().stream())
                .anyMatch(encoding -> !encoding.confirmed())) {
            console.result("* No real file confirms this layout.");
        }
    }

    private static void print(Console console, String label, String value) throws OutputException {
        console.result(String.format(Locale.ROOT, "  %-18s%s", label, value));
    }

    private static String join(Collection<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    private static String inWords(Duration step) {
        long nanos = step.toNanos();
        return "to "
                + (nanos < 1000
                        ? nanos + " ns"
                        : step.toSeconds() == 0 ? nanos / 1000 + " us" : step.toSeconds() + " s");
    }
}
