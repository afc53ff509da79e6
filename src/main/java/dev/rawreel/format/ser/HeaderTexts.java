package dev.rawreel.format.ser;

import dev.rawreel.format.header.Field;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import java.util.Optional;

/** The three text fields of a SER header, into which FireCapture packs its settings without separators. */
final class HeaderTexts {

    private static final String RATE = "fps=";
    private static final String TEMPERATURE = "temp=";

    private HeaderTexts() {}

    static Metadata parse(SerHeader header) {
        String observer = text(header, SerHeader.OBSERVER);
        String instrument = text(header, SerHeader.INSTRUMENT);
        String telescope = text(header, SerHeader.TELESCOPE);
        Metadata metadata = Metadata.EMPTY;
        if (packsTemperature(header)) {
            metadata = metadata.with(
                    MetadataKey.TEMPERATURE, valueAfter(instrument, TEMPERATURE).orElse(null));
            instrument = instrument
                    .substring(instrument.indexOf('=') + 1, instrument.lastIndexOf(TEMPERATURE))
                    .strip();
        }
        if (packsSettings(header)) {
            metadata = metadata.with(
                            MetadataKey.FRAME_RATE,
                            valueAfter(telescope, RATE).filter(rate -> rate > 0).orElse(null))
                    .with(MetadataKey.GAIN, valueAfter(telescope, "gain=").orElse(null))
                    .with(
                            MetadataKey.EXPOSURE,
                            valueAfter(telescope, "exp=")
                                    .flatMap(millis -> Decimals.duration(millis / 1000))
                                    .orElse(null));
            telescope = "";
            instrument = instrument.replaceFirst("^\\w+=", "");
            observer = observer.matches("(?s)\\w+=.*") ? "" : observer;
        }
        return metadata.with(MetadataKey.OBSERVER, observer)
                .with(MetadataKey.INSTRUMENT, instrument)
                .with(MetadataKey.TELESCOPE, telescope);
    }

    /** INDI fills the fields that it has no value for. */
    private static String text(SerHeader header, Field field) {
        String text = header.block().text(field);
        return text.equals("Unknown " + field.name()) ? "" : text;
    }

    /** Whether Instrument reads like {@code ASI=ZWO ASI174MMtemp=46.5}. */
    static boolean packsTemperature(SerHeader header) {
        String instrument = header.block().text(SerHeader.INSTRUMENT);
        return instrument.lastIndexOf(TEMPERATURE) > instrument.indexOf('=');
    }

    /** Whether Telescope reads like {@code fps=92.17gain=160exp=1.50}. */
    static boolean packsSettings(SerHeader header) {
        return header.block().text(SerHeader.TELESCOPE).startsWith(RATE);
    }

    private static Optional<Double> valueAfter(String text, String key) {
        int at = text.lastIndexOf(key);
        return at < 0 ? Optional.empty() : Decimals.parse(text.substring(at + key.length()));
    }
}
