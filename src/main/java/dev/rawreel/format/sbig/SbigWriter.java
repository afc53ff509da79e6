package dev.rawreel.format.sbig;

import dev.rawreel.codec.DeltaRowCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Redating;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays out an SBIG file. */
final class SbigWriter implements FormatWriter {

    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("MM/dd/uu", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter YEAR =
            DateTimeFormatter.ofPattern("'Y2KYear = 'uuuu", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final WriteRequest request;
    private final Metadata metadata;
    private final @Nullable SbigReader original;
    private final SbigHeader header;
    private final byte[] headerBytes;

    SbigWriter(WriteRequest request) throws IOException {
        this.request = request;
        FrameSource frames = request.frames();
        metadata = frames.metadata();
        original = request.original(SbigReader.class).orElse(null);
        SbigHeader start = original == null ? SbigHeader.blank() : original.nativeHeader();
        boolean keepsCamera = !request.changes(MetadataKey.INSTRUMENT, original)
                || metadata.get(MetadataKey.INSTRUMENT).isPresent();
        header = start.withFirstLine(
                ParameterRules.camera(request.fields())
                        .orElse(keepsCamera ? start.camera() : SbigHeader.GENERIC_CAMERA),
                request.encoding().equals(SbigFormat.COMPRESSED));
        if (original == null) {
            put(Parameter.RANGE, Long.toString(Samples.max(frames.shape())));
            request.convention().ifPresent(source -> SbigKeywords.apply(source.keywords(), header));
        }
        putTexts();
        putNumbers();
        putExposure(frames.exposureOfOnlyFrame());
        putTime(frames.info(0).time().or(() -> metadata.get(MetadataKey.START_TIME)));
        redateExtras(Redating.of(frames, 0));
        putShape(frames.shape());
        putGivenFields(frames.shape().color());
        headerBytes = original != null && header.equals(start) ? original.headerBytes() : format();
    }

    @Override
    public PixelCodec codec(int frame) {
        return header.compressed() ? DeltaRowCodec.INSTANCE : RasterCodec.PLAIN;
    }

    @Override
    public boolean carries(Item item) {
        return original != null
                || request.convention()
                        .filter(source -> SbigKeywords.takes(source.keywords(), item.name()))
                        .isPresent();
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(headerBytes);
    }

    private byte[] format() throws RefusedException {
        if (header.format().isEmpty()) {
            header.extras().clear();
            request.findings().drop("the parameters that other programs added");
        }
        return header.format()
                .orElseThrow(() -> new RefusedException(
                        Reason.TOO_LARGE,
                        request.frames().name(),
                        "its parameters do not fit SBIG's 2048-byte header; shorten the texts",
                        "set KEY=VALUE"));
    }

    private void put(Parameter parameter, String value) {
        header.values().put(parameter, value);
    }

    private void putShape(FrameShape shape) {
        if (original == null
                || original.shape().width() != shape.width()
                || original.shape().height() != shape.height()) {
            put(Parameter.WIDTH, Integer.toString(shape.width()));
            put(Parameter.HEIGHT, Integer.toString(shape.height()));
        }
        HeaderMeaning meaning = new HeaderMeaning(header);
        if (meaning.color() != shape.color()) {
            put(Parameter.BAYER_PATTERN, shape.color().toString());
            String history = header.text(Parameter.HISTORY).replace("0", "").replace("w", "")
                    + (shape.color().isMosaic() ? "w" : "");
            header.set(
                    Parameter.HISTORY,
                    history.isEmpty() ? Parameter.HISTORY.unknown() : history,
                    Parameter.HISTORY.maxBytes());
        }
    }

    /** The free fields restate the exposure and the year, and win over the others, so they must follow them. */
    private void putGivenFields(ColorLayout color) {
        List<Parameter> restating = new HeaderMeaning(header).understoodUserFields();
        Set<Parameter> given = ParameterRules.put(header, request.fields());
        if (Stream.of(Parameter.EXPOSURE, Parameter.EACH_EXPOSURE, Parameter.NUMBER_EXPOSURES)
                .anyMatch(given::contains)) {
            double count = Math.max(1, header.number(Parameter.NUMBER_EXPOSURES).orElse(1.0));
            if (!given.contains(Parameter.EACH_EXPOSURE)) {
                put(Parameter.EACH_EXPOSURE, hundredths(seconds(Parameter.EXPOSURE) / count));
            }
            if (restating.contains(Parameter.USER_3) && !given.contains(Parameter.USER_3)) {
                double total = given.contains(Parameter.EXPOSURE)
                        ? seconds(Parameter.EXPOSURE)
                        : Decimals.seconds(new HeaderMeaning(header).exposure().orElse(Duration.ZERO));
                put(Parameter.USER_3, exposures(total, seconds(Parameter.EACH_EXPOSURE)));
            }
        }
        if (given.contains(Parameter.DATE)
                && restating.contains(Parameter.USER_4)
                && !given.contains(Parameter.USER_4)
                && !header.text(Parameter.USER_4)
                        .endsWith(header.text(Parameter.DATE).substring("MM/DD/".length()))) {
            put(Parameter.USER_4, Parameter.USER_4.unknown());
            new HeaderMeaning(header).clockTime().ifPresent(time -> put(Parameter.USER_4, YEAR.format(time)));
        }
        if (new HeaderMeaning(header).color() != color) {
            put(Parameter.BAYER_PATTERN, color.toString());
        }
    }

    private double seconds(Parameter hundredths) {
        return header.number(hundredths).orElse(0.0) / 100;
    }

    private static String exposures(double total, double each) {
        return "Exposure = " + withDecimals(total, 3) + ", Each_exposure = " + withDecimals(each, 3);
    }

    private void putTexts() {
        putText(MetadataKey.DESCRIPTION, Parameter.NOTE);
        putText(MetadataKey.OBSERVER, Parameter.OBSERVER);
        putText(MetadataKey.INSTRUMENT, Parameter.USER_2);
        putText(MetadataKey.FILTER, Parameter.FILTER);
    }

    private void putText(MetadataKey<String> key, Parameter parameter) {
        if (request.changes(key, original)) {
            String text = metadata.get(key).orElse("").strip();
            header.set(parameter, text, parameter.maxBytes());
            if (!header.text(parameter).equals(text)) {
                request.findings().drop("part of " + key);
            }
        }
    }

    private void putNumbers() {
        Optional<PixelSize> size = metadata.get(MetadataKey.PIXEL_SIZE);
        putNumber(MetadataKey.TEMPERATURE, Parameter.TEMPERATURE, metadata.get(MetadataKey.TEMPERATURE), 2);
        putNumber(MetadataKey.ELECTRON_GAIN, Parameter.E_GAIN, metadata.get(MetadataKey.ELECTRON_GAIN), 2);
        putNumber(
                MetadataKey.PIXEL_SIZE,
                Parameter.X_PIXEL_SIZE,
                size.map(pixel -> Decimals.scale(pixel.widthMicrons(), 0.001)),
                4);
        putNumber(
                MetadataKey.PIXEL_SIZE,
                Parameter.Y_PIXEL_SIZE,
                size.map(pixel -> Decimals.scale(pixel.heightMicrons(), 0.001)),
                4);
    }

    private void putNumber(MetadataKey<?> key, Parameter parameter, Optional<Double> value, int decimals) {
        if (request.changes(key, original)) {
            put(
                    parameter,
                    value.filter(Double::isFinite)
                            .map(number -> withDecimals(number, decimals))
                            .orElse(parameter.unknown()));
        }
    }

    private void putExposure(Optional<Duration> exposure) {
        if (!exposure.equals(new HeaderMeaning(header).exposure())) {
            double total = Decimals.seconds(exposure.orElse(Duration.ZERO));
            double each = total
                    / Math.max(1, header.number(Parameter.NUMBER_EXPOSURES).orElse(1.0));
            put(Parameter.EXPOSURE, hundredths(total));
            put(Parameter.EACH_EXPOSURE, hundredths(each));
            put(Parameter.USER_3, exposure.isEmpty() ? "-" : exposures(total, each));
        }
    }

    private void putTime(Optional<Instant> wanted) {
        if (!wanted.equals(new HeaderMeaning(header).clockTime())) {
            Optional<Instant> time = wanted.flatMap(SbigFormat.CAPABILITIES::storable);
            put(Parameter.DATE, time.map(DATE::format).orElse(Parameter.DATE.unknown()));
            put(Parameter.TIME, time.map(TIME::format).orElse(Parameter.TIME.unknown()));
            put(Parameter.USER_4, time.map(YEAR::format).orElse(Parameter.USER_4.unknown()));
        }
    }

    private void redateExtras(Redating redating) {
        for (String key : List.copyOf(header.extras().keySet())) {
            if (header.extras()
                            .computeIfPresent(
                                    key,
                                    (name, value) -> redating.apply(name, value).orElse(null))
                    == null) {
                request.findings().drop(key);
            }
        }
    }

    private static String hundredths(double seconds) {
        return Long.toString(seconds > 0 ? Math.max(1, Math.round(seconds * 100)) : 0);
    }

    /** At least as many decimals as the vendor writes, and up to nine where the value needs them. */
    private static String withDecimals(double value, int fewest) {
        BigDecimal number = new BigDecimal(Decimals.format(value));
        return number.setScale(Math.max(fewest, Math.min(9, number.scale())), RoundingMode.HALF_EVEN)
                .toPlainString();
    }
}
