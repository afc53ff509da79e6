package dev.rawreel.format.sbig;

import java.util.List;
import java.util.Optional;

/** The header's parameters, in the order that the vendor's reader insists on. */
enum Parameter {
    FILE_VERSION("File_version", "3", ""),
    DATA_VERSION("Data_version", "1", ""),
    EXPOSURE("Exposure", "0", "0.01 s"),
    FOCAL_LENGTH("Focal_length", "0.000", "inch"),
    APERTURE("Aperture", "0.0000", "square inch"),
    RESPONSE_FACTOR("Response_factor", "0.000", ""),
    NOTE("Note", "-", ""),
    BACKGROUND("Background", "0", "count"),
    RANGE("Range", "65535", "count"),
    HEIGHT("Height", "0", "pixel"),
    WIDTH("Width", "0", "pixel"),
    DATE("Date", "00/00/00", ""),
    TIME("Time", "00:00:00", ""),
    EXPOSURE_STATE("Exposure_state", "0", ""),
    /** A measured zero is written with decimals. */
    TEMPERATURE("Temperature", "0", "degree Celsius"),
    NUMBER_EXPOSURES("Number_exposures", "1", ""),
    EACH_EXPOSURE("Each_exposure", "0", "0.01 s"),
    HISTORY("History", "0", ""),
    OBSERVER("Observer", "-", ""),
    X_PIXEL_SIZE("X_pixel_size", "0.0000", "mm"),
    Y_PIXEL_SIZE("Y_pixel_size", "0.0000", "mm"),
    PEDESTAL("Pedestal", "0", "count"),
    E_GAIN("E_gain", "0.00", "electron per count"),
    /** The program that wrote the file. */
    USER_1("User_1", "rawreel", ""),
    /** The camera. */
    USER_2("User_2", "-", ""),
    /** The exposures in seconds. */
    USER_3("User_3", "-", ""),
    /** The year in four digits. */
    USER_4("User_4", "-", ""),
    FILTER("Filter", "-", ""),
    READOUT_MODE("Readout_mode", "0", ""),
    TRACK_TIME("Track_time", "0", "0.01 s"),
    SAT_LEVEL("Sat_level", "65535", "count"),
    /** Our own, since the format has no place for a mosaic's pattern. The vendor's reader skips it. */
    BAYER_PATTERN("Bayer_pattern", "", "");

    private final String key;
    private final String unknown;
    private final String unit;

    Parameter(String key, String unknown, String unit) {
        this.key = key;
        this.unknown = unknown;
        this.unit = unit;
    }

    /** Finds a parameter however its key is cased and spaced. */
    static Optional<Parameter> ofKey(String key) {
        String wanted = key.replace("_", "").replace(" ", "");
        for (Parameter parameter : values()) {
            if (parameter.key.replace("_", "").equalsIgnoreCase(wanted)) {
                return Optional.of(parameter);
            }
        }
        return Optional.empty();
    }

    String key() {
        return key;
    }

    /** What a new file says when the value is not known. */
    String unknown() {
        return unknown;
    }

    String unit() {
        return unit;
    }

    /** The longest text that the vendor's programs take. */
    int maxBytes() {
        return switch (this) {
            case NOTE -> 70;
            case OBSERVER -> 30;
            case FILTER -> 10;
            default -> 64;
        };
    }

    boolean isText() {
        return unknown.equals("-")
                || List.of(DATE, TIME, HISTORY, USER_1, BAYER_PATTERN).contains(this);
    }
}
