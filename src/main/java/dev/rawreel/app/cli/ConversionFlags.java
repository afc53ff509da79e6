package dev.rawreel.app.cli;

import dev.rawreel.Conversion;
import dev.rawreel.model.RefusedException;

/** The options of every command that runs a conversion. */
final class ConversionFlags extends Flags {
    private final ReadFlags reading = include(new ReadFlags());

    private final ForceFlag force = include(new ForceFlag());

    private final JobFlags work = include(new JobFlags());

    private final Flag listLosses =
            flag(42, "--list-losses", "Name all metadata that the target cannot hold, not only what matters most.");

    Conversion apply(Conversion conversion, Console console) throws RefusedException {
        Values.check(() -> work.apply(conversion::threads, conversion::progress, console));
        Values.when(force.isOn(), conversion::overwrite);
        Values.when(listLosses.isOn(), conversion::listLosses);
        return conversion.reading(reading.options());
    }
}
