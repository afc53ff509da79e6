package dev.rawreel.cli;

import dev.rawreel.Conversion;
import dev.rawreel.model.RefusedException;
import picocli.CommandLine.Mixin;

/** The options of every command that runs a conversion. */
final class ConversionFlags {
    @Mixin
    ReadFlags reading = new ReadFlags();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    Conversion apply(Conversion conversion, Console console) throws RefusedException {
        Values.check(() -> work.apply(conversion::threads, conversion::progress, console));
        Values.when(force.given, conversion::overwrite);
        return conversion.reading(reading.options());
    }
}
