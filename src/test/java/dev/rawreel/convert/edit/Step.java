package dev.rawreel.convert.edit;

import dev.rawreel.Conversion;
import dev.rawreel.model.Channel;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Texts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Asks a conversion for edits at random, and makes the same ones on plain frames. */
final class Step {

    /** In the order in which the manual says they apply. */
    enum Edit {
        FRAMES,
        FRAME_NUMBERS,
        CROP,
        FLIP_HORIZONTALLY,
        FLIP_VERTICALLY,
        DEBAYER,
        CHANNEL,
        BIT_DEPTH,
        RESCALE,
        METADATA
    }

    private final Conversion conversion;
    private final Random random;
    private final Set<Edit> made = EnumSet.noneOf(Edit.class);
    private final List<String> words = new ArrayList<>();
    private List<PlainFrame> frames;
    private Metadata metadata;

    Step(Conversion conversion, List<PlainFrame> frames, Metadata metadata, Random random) {
        this.conversion = conversion;
        this.frames = frames;
        this.metadata = metadata;
        this.random = random;
    }

    List<PlainFrame> frames() {
        return frames;
    }

    Metadata metadata() {
        return metadata;
    }

    Set<Edit> made() {
        return made;
    }

    FrameShape shape() {
        return frames.get(0).shape();
    }

    /** Their last bit depends on the order in which they were added up. */
    boolean hasMeansOfFloats() {
        return made.contains(Edit.DEBAYER) && !shape().sampleType().isInteger();
    }

    /** Passes over those that do not suit the frames. */
    void make(Set<Edit> wanted) {
        for (Edit edit : Edit.values()) {
            if (wanted.contains(edit) && suits(edit)) {
                made.add(edit);
                words.add(edit + " " + make(edit));
            }
        }
    }

    private boolean suits(Edit edit) {
        FrameShape shape = shape();
        boolean complex = shape.sampleType().isComplex();
        return switch (edit) {
            case FRAME_NUMBERS ->
                !made.contains(Edit.FRAMES)
                        && frames.stream()
                                .allMatch(frame -> frame.info().frameNumber().isPresent())
                        && IntStream.range(1, frames.size()).allMatch(i -> number(i - 1) < number(i));
            case DEBAYER ->
                shape.color().cell().orElse("").contains("G")
                        && Math.min(shape.width(), shape.height()) > 1
                        && !complex;
            case CHANNEL -> shape.channels() == 3 || complex;
            case BIT_DEPTH -> shape.sampleType().isUnsigned();
            case RESCALE -> !complex && !hasMeansOfFloats() && !made.contains(Edit.BIT_DEPTH);
            default -> true;
        };
    }

    private Object make(Edit edit) {
        return switch (edit) {
            case FRAMES, FRAME_NUMBERS -> choose(edit == Edit.FRAME_NUMBERS);
            case CROP -> crop();
            case FLIP_HORIZONTALLY -> each(Conversion::flipHorizontally, PlainFrame::flipHorizontally);
            case FLIP_VERTICALLY -> each(Conversion::flipVertically, PlainFrame::flipVertically);
            case DEBAYER -> each(Conversion::debayer, PlainFrame::debayer);
            case CHANNEL -> channel();
            case BIT_DEPTH -> {
                int bits = bits();
                yield each(asked -> asked.bitDepth(bits), frame -> frame.bitDepth(bits));
            }
            case RESCALE -> rescale();
            case METADATA -> describe();
        };
    }

    private Object choose(boolean byNumber) {
        int first = random.nextInt(1 + random.nextInt(frames.size()));
        int end = frames.size() - random.nextInt(1 + random.nextInt(frames.size() - first));
        int step = 1 + random.nextInt(4);
        if (byNumber) {
            conversion.frameNumbers(number(first), number(end - 1) + 1, step);
        } else {
            conversion.frames(first, end == frames.size() ? end + random.nextInt(3) : end, step);
        }
        // A step counts camera numbers, of which a recording may have only some.
        int common = IntStream.rangeClosed(1, byNumber ? step : 1)
                .filter(part -> step % part == 0
                        && (!byNumber
                                || IntStream.range(0, frames.size())
                                        .allMatch(i -> (number(i) - number(0)) % part == 0)))
                .max()
                .orElseThrow();
        frames = IntStream.range(first, end)
                .filter(i -> (byNumber ? number(i) - number(first) : i - first) % step == 0)
                .mapToObj(frames::get)
                .toList();
        if (frames.size() > 1) {
            metadata = metadata.with(
                    MetadataKey.FRAME_RATE,
                    metadata.get(MetadataKey.FRAME_RATE)
                            .map(rate -> rate * common / step)
                            .orElse(null));
        }
        Optional<Instant> time = frames.get(0).info().time();
        if (first > 0 && metadata.get(MetadataKey.START_TIME).isPresent() && (time.isPresent() || frames.size() == 1)) {
            metadata = metadata.with(MetadataKey.START_TIME, time.orElse(null));
        }
        return List.of(first, end, step);
    }

    private Object crop() {
        int x = random.nextInt((shape().width() + 1) / 2);
        int y = random.nextInt((shape().height() + 1) / 2);
        int width = shape().width() - x - random.nextInt(1 + shape().width() / 3);
        int height = shape().height() - y - random.nextInt(1 + shape().height() / 3);
        each(
                asked -> asked.crop(x, y, Math.max(1, width), Math.max(1, height)),
                frame -> frame.crop(x, y, Math.max(1, width), Math.max(1, height)));
        return List.of(x, y, shape());
    }

    private Object channel() {
        List<Channel> channels = shape().sampleType().isComplex()
                ? List.of(Channel.REAL, Channel.IMAGINARY)
                : List.of(Channel.RED, Channel.GREEN, Channel.BLUE);
        Channel channel = channels.get(random.nextInt(channels.size()));
        each(asked -> asked.channel(channel), frame -> frame.channel(channel));
        return channel;
    }

    private Object rescale() {
        int bits = bits();
        DoubleSummaryStatistics range = frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.values()))
                .filter(Double::isFinite)
                .summaryStatistics();
        return each(
                asked -> asked.rescale().bitDepth(bits), frame -> frame.rescale(range.getMin(), range.getMax(), bits));
    }

    private Object describe() {
        MetadataKey<String> key = Texts.KEYS.get(random.nextInt(Texts.KEYS.size()));
        String text = random.nextInt(4) == 0 ? "" : "new " + random.nextInt(1000);
        conversion.set(key.toString(), text);
        metadata = metadata.with(key, text);
        if (random.nextBoolean()) {
            double rate = 1 + random.nextInt(4000);
            conversion.set(MetadataKey.FRAME_RATE, rate);
            metadata = metadata.with(MetadataKey.FRAME_RATE, rate);
        }
        return metadata;
    }

    private Object each(UnaryOperator<Conversion> request, UnaryOperator<PlainFrame> edit) {
        request.apply(conversion);
        frames = frames.stream().map(edit).toList();
        return shape();
    }

    private int bits() {
        return random.nextBoolean() ? 8 + 2 * random.nextInt(5) : 1 + random.nextInt(32);
    }

    private long number(int frame) {
        return frames.get(frame).info().frameNumber().orElseThrow();
    }

    @Override
    public String toString() {
        return words.toString();
    }
}
