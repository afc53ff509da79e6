package dev.rawreel.format.ser;

import dev.rawreel.io.Decimals;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import java.util.Optional;

/** The three text fields of a SER header, into which FireCapture packs its settings without separators. */
final class HeaderTexts {

    private static final String RATE = "fps=";
    private static final String TEMPERATURE = "temp=";

    private HeaderTexts() {}

    static Metadata parse(SerHeader header) {
        String instrument = header.block().text(SerHeader.INSTRUMENT);
        String telescope = header.block().text(SerHeader.TELESCOPE);
        Metadata metadata =
                Metadata.EMPTY.with(MetadataKey.OBSERVER, header.block().text(SerHeader.OBSERVER));
        if (packsCamera(header)) {
            int end = instrument.lastIndexOf(TEMPERATURE);
            metadata = metadata.with(
                    MetadataKey.TEMPERATURE, valueAfter(instrument, TEMPERATURE).orElse(null));
            instrument = instrument.substring(instrument.indexOf('=') + 1, end).strip();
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
        }
        return metadata.with(MetadataKey.INSTRUMENT, instrument).with(MetadataKey.TELESCOPE, telescope);
    }

    /** Whether Instrument reads like {@code ASI=ZWO ASI174MMtemp=46.5}. */
    static boolean packsCamera(SerHeader header) {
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
