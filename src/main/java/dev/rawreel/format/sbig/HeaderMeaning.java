package dev.rawreel.format.sbig;

import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the parameters of an SBIG header amount to in the neutral model. */
record HeaderMeaning(SbigHeader header) {

    private static final Pattern DATE = Pattern.compile("(\\d{1,4})\\s*[-/.]\\s*(\\d{1,2})\\s*[-/.]\\s*(\\d{1,4})");
    private static final Pattern TIME = Pattern.compile(
            "(\\d{1,2})\\s*[:.]\\s*(\\d{1,2})(?:\\s*[:.]\\s*(\\d{1,2}))?(?:[.,](\\d{1,9}))?\\s*([AaPp][Mm])?.*");
    private static final Pattern YEAR = Pattern.compile("(?i)Y2Kyear\\s*=\\s*(\\d{4})");
    private static final Pattern EXPOSURES = Pattern.compile("(?i)exposure\\s*=(.+?)each.?exposure\\s*=(.+)");

    /** Two-digit years up to this one are in the 2000s. */
    private static final int LAST_NEW_YEAR = 85;

    /** Extracting a colour or the luminance, and every change of scale. */
    private static final String MERGING_STEPS = "qrNQS\\]ab";

    /** Cropping, flipping, shifting and rotating. */
    private static final Pattern MOVING_STEPS = Pattern.compile("[CLMXlstv][^w]*$");

    Optional<LocalDate> day() {
        Matcher date = DATE.matcher(header.text(Parameter.DATE));
        if (!date.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    date.group(1).length() == 4
                            ? LocalDate.of(number(date, 1), number(date, 2), number(date, 3))
                            : LocalDate.of(year(date.group(3)), number(date, 1), number(date, 2)));
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    /** When the exposure began by the computer's clock, whose zone is not recorded, as if that were UTC. */
    Optional<Instant> clockTime() {
        Matcher time = TIME.matcher(header.text(Parameter.TIME));
        if (!time.matches()) {
            return Optional.empty();
        }
        int hour = time.group(5) == null
                ? number(time, 1)
                : number(time, 1) % 12 + (time.group(5).equalsIgnoreCase("pm") ? 12 : 0);
        int nanos = time.group(4) == null ? 0 : Integer.parseInt((time.group(4) + "00000000").substring(0, 9));
        try {
            return day().map(day ->
                    day.atTime(hour, number(time, 2), number(time, 3), nanos).toInstant(ZoneOffset.UTC));
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    /** The total exposure: exact from User_3 if both its numbers are there, otherwise to a hundredth of a second. */
    Optional<Duration> exposure() {
        Matcher exact = EXPOSURES.matcher(header.text(Parameter.USER_3));
        if (exact.matches()
                && Decimals.parse(exact.group(1)).isPresent()
                && Decimals.parse(exact.group(2)).isPresent()) {
            return Decimals.parse(exact.group(1)).flatMap(Decimals::duration);
        }
        return header.number(Parameter.EXPOSURE).flatMap(hundredths -> Decimals.duration(hundredths / 100));
    }

    /** Those of the free fields that hold the exposure and the year, as the vendor's programs use them. */
    List<Parameter> understoodUserFields() {
        return Map.of(Parameter.USER_3, EXPOSURES, Parameter.USER_4, YEAR).entrySet().stream()
                .filter(field ->
                        field.getValue().matcher(header.text(field.getKey())).matches())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The layout that our own parameter states. */
    Optional<ColorLayout> statedColor() {
        String pattern = header.text(Parameter.BAYER_PATTERN);
        return Arrays.stream(ColorLayout.values())
                .filter(color -> color != ColorLayout.RGB && color.toString().equalsIgnoreCase(pattern))
                .findFirst();
    }

    /** Whether the camera or the history says that the sensor has a colour filter. */
    boolean isFromColorSensor() {
        return header.text(Parameter.USER_2).toLowerCase(Locale.ROOT).contains("color")
                || header.text(Parameter.HISTORY).contains("w");
    }

    /** What has merged a colour sensor's cells into grey pixels, if anything has. */
    Optional<String> mosaicLostBy() {
        String history = header.text(Parameter.HISTORY);
        String merging = history.substring(history.lastIndexOf('w') + 1).replaceAll("[^" + MERGING_STEPS + "]", "");
        if (!merging.isEmpty()) {
            return Optional.of(
                    "its history says: " + HeaderWords.history(merging).get(0));
        }
        // Modes 3 and 6 are unbinned across; the high byte is how far mode 3 bins down.
        int mode = header.number(Parameter.READOUT_MODE).orElse(0.0).intValue();
        return List.of(0, 3, 0x103, 6).contains(mode)
                ? Optional.empty()
                : Optional.of("Readout_mode " + mode + " bins the sensor");
    }

    ColorLayout color() {
        ColorLayout mosaic =
                MOVING_STEPS.matcher(header.text(Parameter.HISTORY)).find()
                        ? ColorLayout.BAYER_UNKNOWN
                        : ColorLayout.BAYER_BGGR;
        return statedColor().orElse(isFromColorSensor() && mosaicLostBy().isEmpty() ? mosaic : ColorLayout.MONO);
    }

    Metadata metadata() {
        String camera = header.text(Parameter.USER_2);
        boolean generic = header.camera().equalsIgnoreCase(SbigHeader.GENERIC_CAMERA);
        boolean noTemperature =
                header.isOurs() && header.text(Parameter.TEMPERATURE).equals(Parameter.TEMPERATURE.unknown());
        Optional<Double> width = microns(Parameter.X_PIXEL_SIZE);
        Optional<Double> height = microns(Parameter.Y_PIXEL_SIZE);
        return Metadata.EMPTY
                .with(MetadataKey.OBSERVER, header.text(Parameter.OBSERVER))
                .with(MetadataKey.INSTRUMENT, camera.isEmpty() && !generic ? header.decode(header.camera()) : camera)
                .with(MetadataKey.DESCRIPTION, header.text(Parameter.NOTE))
                .with(MetadataKey.FILTER, header.text(Parameter.FILTER))
                .with(MetadataKey.EXPOSURE, exposure().orElse(null))
                .with(
                        MetadataKey.ELECTRON_GAIN,
                        header.number(Parameter.E_GAIN).filter(gain -> gain > 0).orElse(null))
                .with(
                        MetadataKey.TEMPERATURE,
                        noTemperature
                                ? null
                                : header.number(Parameter.TEMPERATURE).orElse(null))
                .with(
                        MetadataKey.PIXEL_SIZE,
                        width.isPresent() && height.isPresent() ? new PixelSize(width.get(), height.get()) : null);
    }

    private Optional<Double> microns(Parameter size) {
        return header.number(size)
                .filter(millimetres -> millimetres > 0)
                .map(millimetres -> Decimals.scale(millimetres, 1000));
    }

    private int year(String digits) {
        Matcher full = YEAR.matcher(header.text(Parameter.USER_4));
        int year = Integer.parseInt(digits);
        if (full.find()) {
            return number(full, 1);
        }
        // Programs that print C's tm_year give 104 for 2004.
        return digits.length() == 4 ? year : year + (year <= LAST_NEW_YEAR ? 2000 : 1900);
    }

    private static int number(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }
}
