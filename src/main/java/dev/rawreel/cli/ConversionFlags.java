package dev.rawreel.cli;

import dev.rawreel.Conversion;
import dev.rawreel.model.RefusedException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs a conversion. */
final class ConversionFlags {
    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    @Option(
            names = "--list-losses",
            order = 42,
            description = "Name all metadata that the target cannot hold, not only what matters most.")
    boolean listLosses;

    Conversion apply(Conversion conversion, Console console) throws RefusedException {
        Values.check(() -> work.apply(conversion::threads, conversion::progress, console));
        Values.when(force.given, conversion::overwrite);
        Values.when(listLosses, conversion::listLosses);
        return conversion.reading(reading.options());
    }
}
