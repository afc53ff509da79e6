package dev.rawreel.format.sbig;

import dev.rawreel.io.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The parameters that the neutral model lacks, as the keywords of SBIG's FITS convention, SBFITSEXT. */
final class SbigKeywords {

    /** A keyword whose value is a parameter's times a factor plus an offset. */
    private record Linear(String keyword, Parameter parameter, double factor, double offset) {}

    private static final List<Linear> LINEAR = List.of(
            new Linear("TRAKTIME", Parameter.TRACK_TIME, 0.01, 0),
            new Linear("FOCALLEN", Parameter.FOCAL_LENGTH, 25.4, 0),
            new Linear("APTAREA", Parameter.APERTURE, 645.16, 0),
            new Linear("CBLACK", Parameter.BACKGROUND, 1, 0),
            // The cameras add 100 counts to every pixel.
            new Linear("PEDESTAL", Parameter.PEDESTAL, 1, -100),
            new Linear("DATAMAX", Parameter.SAT_LEVEL, 1, 0),
            new Linear("SNAPSHOT", Parameter.NUMBER_EXPOSURES, 1, 0),
            new Linear("RESMODE", Parameter.READOUT_MODE, 1, 0),
            new Linear("RESPONSE", Parameter.RESPONSE_FACTOR, 1, 0));

    private static final String CONVENTION = "SBSTDVER";
    private static final String WHITE = "CWHITE";
    private static final String STATE = "EXPSTATE";

    private SbigKeywords() {}

    static Map<String, Object> of(SbigHeader header) {
        Map<String, Object> keywords = new LinkedHashMap<>();
        // A frame's time takes its place, where there is one.
        HeaderMeaning meaning = new HeaderMeaning(header);
        meaning.day()
                .filter(day -> meaning.clockTime().isEmpty())
                .ifPresent(day -> keywords.put("DATE-OBS", day.toString()));
        for (Linear entry : LINEAR) {
            header.number(entry.parameter)
                    .ifPresent(
                            value -> keywords.put(entry.keyword, Decimals.scale(value, entry.factor) + entry.offset));
        }
        header.number(Parameter.RANGE)
                .ifPresent(range ->
                        keywords.put(WHITE, header.number(Parameter.BACKGROUND).orElse(0.0) + range));
        header.number(Parameter.EXPOSURE_STATE)
                .ifPresent(state -> keywords.put(
                        STATE, Integer.toHexString(state.intValue()).toUpperCase(Locale.ROOT)));
        List<String> history = HeaderWords.history(header.text(Parameter.HISTORY));
        String program = header.text(Parameter.USER_1);
        if (!program.isEmpty()) {
            keywords.put("SWACQUIR", program);
            keywords.put("SWCREATE", program);
            if (!history.isEmpty()) {
                keywords.put("SWMODIFY", program);
            }
        }
        keywords.put("HISTORY", history);
        keywords.put(CONVENTION, "SBFITSEXT Version 1.0");
        return keywords;
    }

    static boolean covers(Parameter parameter) {
        return LINEAR.stream().anyMatch(entry -> entry.parameter == parameter)
                || List.of(Parameter.RANGE, Parameter.EXPOSURE_STATE, Parameter.HISTORY, Parameter.USER_1)
                        .contains(parameter);
    }

    /** Whether {@link #apply} takes a keyword. */
    static boolean takes(Map<String, Object> keywords, String keyword) {
        return keywords.containsKey(CONVENTION)
                && (List.of(CONVENTION, WHITE, STATE).contains(keyword)
                        || LINEAR.stream().anyMatch(entry -> entry.keyword.equals(keyword)));
    }

    /** Takes back what {@link #of} gives. Other conventions use some of the same keywords with other meanings. */
    static void apply(Map<String, Object> keywords, SbigHeader header) {
        if (!keywords.containsKey(CONVENTION)) {
            return;
        }
        for (Linear entry : LINEAR) {
            if (keywords.get(entry.keyword) instanceof Number value) {
                put(header, entry.parameter, (value.doubleValue() - entry.offset) / entry.factor);
            }
        }
        if (keywords.get(WHITE) instanceof Number white) {
            put(
                    header,
                    Parameter.RANGE,
                    white.doubleValue() - header.number(Parameter.BACKGROUND).orElse(0.0));
        }
        if (keywords.get(STATE) instanceof String hex && hex.matches("\\p{XDigit}{1,4}")) {
            put(header, Parameter.EXPOSURE_STATE, Integer.parseInt(hex, 16));
        }
    }

    private static void put(SbigHeader header, Parameter parameter, double value) {
        if (Math.abs(value) < Integer.MAX_VALUE) {
            int decimals = new BigDecimal(parameter.unknown()).scale();
            header.values()
                    .put(
                            parameter,
                            new BigDecimal(value)
                                    .setScale(decimals, RoundingMode.HALF_EVEN)
                                    .toPlainString());
        }
    }
}
