package dev.rawreel.format.seq;

import dev.rawreel.format.Findings;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Limits;
import dev.rawreel.model.Guess;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds where a SEQ file's uncompressed frames lie. No field says where they start, the version only suggests it, and
 * a wrong choice gives shifted pictures without any error. So each likely layout is weighed against the file.
 */
final class SlotSearch {
    private static final int SLOTS_SAMPLED = 8;
    private static final long YEAR_1995 = 788_918_400;
    private static final long DAY_SECONDS = 24 * 60 * 60;

    /** What each sign adds to a layout's score. None is enough to outweigh all the others. */
    private static final double STAMPS = 8;

    private static final double LENGTH_PREFIXES = 6;
    private static final double FITS_COUNT = 4;
    private static final double WHOLE_SLOTS = 2;
    private static final double USUAL = 1;
    private static final double DATA_SKIPPED = -3;
    private static final double ONLY_ZEROS_FIRST = -1.5;
    private static final double CLEAR_MARGIN = 2;

    private final ByteSource source;
    private final SeqHeader header;
    private final int imageBytes;
    private final long declared;
    private final long headerEnd;

    /**
     * A layout with the evidence for it.
     *
     * @param stamps the share of slots whose stamps go together
     * @param nonsense the share of slots whose stamps cannot be times
     */
    private record Weighed(
            FixedSlots slots, double stamps, double nonsense, boolean fitsCount, boolean wholeSlots, double score) {
        boolean hasStamps() {
            return stamps >= 0.5;
        }

        String evidence() {
            return (hasStamps() ? "the stamps make sense there" : "no stamps confirm it")
                    + (fitsCount ? ", and the length fits" : ", and the length does not fit the frame count");
        }
    }

    private SlotSearch(ByteSource source, SeqHeader header) throws InputException {
        this.source = source;
        this.header = header;
        imageBytes = (int)
                Limits.check(source, "ImageSizeBytes", header.get(SeqHeader.IMAGE_BYTES), Limits.STORED_FRAME_BYTES);
        declared = header.get(SeqHeader.FRAME_COUNT);
        headerEnd = SeqHeader.SIZE + header.embeddedBytes(SeqHeader.H264_DECODE_FORMAT);
    }

    /** The best layout, with as many slots as the file has room for. */
    static FixedSlots find(ByteSource source, SeqHeader header, Options options, Findings findings)
            throws InputException {
        SlotSearch search = new SlotSearch(source, header);
        long stride = options.get(ReadOptions.SEQ_STRIDE).orElse(header.get(SeqHeader.STRIDE));
        if (!search.isStride(stride)) {
            throw SeqHeader.STRIDE.unexpected(
                    source, stride, "ImageSizeBytes (" + search.imageBytes + ") or a little more");
        }
        List<Long> starts = options.has(ReadOptions.SEQ_OFFSET)
                ? List.of(options.valueOf(ReadOptions.SEQ_OFFSET))
                : search.likelyStarts();
        List<Weighed> ranked = search.rank(starts, stride, !options.has(ReadOptions.SEQ_STRIDE));
        report(ranked, starts.get(0), stride, options, findings);
        return ranked.get(0).slots;
    }

    private static void report(
            List<Weighed> ranked, long usualStart, long usualStride, Options options, Findings findings) {
        Weighed best = ranked.get(0);
        FixedSlots slots = best.slots;
        boolean unconfirmed = slots.count() > 0 && (best.nonsense >= 0.5 || !(best.hasStamps() || best.wholeSlots));
        String evidence = unconfirmed
                ? "no layout gives sane stamps and a fitting length, so the frames may be wrong"
                : best.evidence();
        Optional<Weighed> rival = ranked.stream()
                .filter(other -> other.slots.start() != slots.start() && other.slots.count() > 0)
                .findFirst();
        boolean close = rival.isPresent()
                && best.score - rival.get().score < CLEAR_MARGIN
                && !(slots.start() == usualStart && best.hasStamps());
        if (!options.has(ReadOptions.SEQ_OFFSET)
                && (unconfirmed || close || (slots.start() != usualStart && !best.fitsCount))) {
            findings.doubt(
                    Guess.Topic.FIRST_FRAME_OFFSET,
                    slots.start(),
                    evidence,
                    rival.map(other -> Long.toString(other.slots.start())).orElse("BYTES"));
        } else if (!options.has(ReadOptions.SEQ_OFFSET)) {
            findings.guess(Guess.Topic.FIRST_FRAME_OFFSET, slots.start(), evidence);
        }
        if (!options.has(ReadOptions.SEQ_STRIDE)) {
            reportStride(slots, usualStride, evidence, findings);
        }
    }

    private static void reportStride(FixedSlots slots, long usualStride, String evidence, Findings findings) {
        if (slots.stride() != usualStride) {
            findings.doubt(
                    Guess.Topic.STRIDE,
                    slots.stride() + " and not TrueImageSize",
                    (slots.prefixBytes() > 0 ? "each picture has its length in front, " : "") + evidence,
                    usualStride);
        } else {
            findings.guess(Guess.Topic.STRIDE, usualStride, "TrueImageSize says so, " + evidence);
        }
    }

    /** The likeliest first. */
    private List<Long> likelyStarts() throws InputException {
        List<Long> starts = new ArrayList<>();
        if (header.version() >= 5) {
            starts.addAll(List.of(header.get(SeqHeader.ALIGNMENT), header.get(SeqHeader.HEADER_SIZE)));
            starts.removeIf(start -> start <= SeqHeader.SIZE);
        } else {
            starts.addAll(
                    List.of(Math.max(headerEnd, header.get(SeqHeader.HEADER_SIZE)), headerEnd, (long) SeqHeader.SIZE));
        }
        starts.addAll(List.of((long) SeqHeader.VERSION_5_START, headerEnd));
        // A file that ends within its padding has nothing to weigh.
        boolean onlyPadding = header.version() >= 5
                && source.length() <= SeqHeader.VERSION_5_START
                && source.isZero(headerEnd, source.length());
        return onlyPadding
                ? List.of((long) SeqHeader.VERSION_5_START)
                : starts.stream().distinct().toList();
    }

    /** The best first, and of equals the likelier. */
    private List<Weighed> rank(List<Long> starts, long stride, boolean strideIsOpen) throws InputException {
        List<Weighed> all = new ArrayList<>();
        for (long start : starts) {
            double prior = start == starts.get(0) ? USUAL : 0;
            all.add(weigh(FixedSlots.filling(source, start, 0, imageBytes, stride), prior));
            // The Hunter recorder puts a length before each picture, and leaves it out of TrueImageSize.
            for (long prefixed : strideIsOpen ? List.of(stride + Integer.BYTES, stride) : List.of(stride)) {
                FixedSlots slots = FixedSlots.filling(source, start, Integer.BYTES, imageBytes, prefixed);
                if (slots.tailBytes() >= 0 && hasLengthPrefixes(slots)) {
                    all.add(weigh(slots, prior + LENGTH_PREFIXES));
                }
            }
        }
        // A stride from the length always fits it, so only stamps can speak for it. A multiple of the stated one meets
        // that one's stamps too, whereas a wrong stated one still meets the first stamp, and others by chance.
        // Pixels can look like stamps, so none are sought where the header's count, its stride and the length agree.
        boolean settled = all.stream()
                .anyMatch(found -> found.fitsCount && (found.hasStamps() || found.slots.start() == starts.get(0)));
        boolean stamped = all.stream().anyMatch(Weighed::hasStamps);
        for (long start : strideIsOpen && declared > 1 && !settled ? starts : List.<Long>of()) {
            long body = source.length() - start;
            long fitting = body / declared;
            if (body % declared == 0 && fitting != stride && isStride(fitting) && !(stamped && fitting % stride == 0)) {
                Optional.of(weigh(FixedSlots.filling(source, start, 0, imageBytes, fitting), 0))
                        .filter(found -> found.stamps == 1)
                        .ifPresent(all::add);
            }
        }
        // Comparator's own lambdas are serializable, which keeps them out of the class archive.
        all.sort((one, other) -> Double.compare(other.score(), one.score()));
        return all;
    }

    private boolean isStride(long stride) {
        return stride >= Math.max(1, imageBytes) && stride - imageBytes <= Limits.BLOCK_BYTES;
    }

    private Weighed weigh(FixedSlots slots, double prior) throws InputException {
        long body = source.length() - slots.start();
        boolean wholeSlots = body >= 0 && body % slots.stride() == 0;
        boolean fitsCount = wholeSlots && body / slots.stride() == declared;
        List<ByteBuffer> stamps = new ArrayList<>();
        for (int slot : sample(slots)) {
            stamps.add(slots.stamp(source, slot));
        }
        double agreeing = stamps.isEmpty() ? 0 : agreeing(stamps) / stamps.size();
        double nonsense = stamps.isEmpty()
                ? 0
                : (double) stamps.stream()
                                .filter(stamp -> !SeqStamps.hasSaneMillis(stamp))
                                .count()
                        / stamps.size();
        boolean skipsData = slots.start() != header.get(SeqHeader.HEADER_SIZE)
                && !source.isZero(headerEnd, Math.min(slots.start(), Limits.BLOCK_BYTES));
        // A black sky looks like this too, so it is only a hint.
        boolean startsInPadding = header.version() >= 4
                && slots.start() < SeqHeader.VERSION_5_START
                && source.isZero(slots.start(), SeqHeader.VERSION_5_START);
        // A cut can leave any length, so that alone never moves the frames into version 5's padding.
        boolean lengthCounts = !startsInPadding || header.version() < 5 || agreeing == 1;
        double score = prior
                + STAMPS * (agreeing - nonsense / 4)
                + (lengthCounts && fitsCount ? FITS_COUNT : 0)
                + (lengthCounts && wholeSlots ? WHOLE_SLOTS : 0)
                + (skipsData ? DATA_SKIPPED : 0)
                + (startsInPadding ? ONLY_ZEROS_FIRST : 0);
        return new Weighed(slots, agreeing, nonsense, fitsCount, wholeSlots, score);
    }

    /** The first slots, since the later ones may never have been filled. */
    private List<Integer> sample(FixedSlots slots) {
        return IntStream.range(0, (int)
                        Math.min(SLOTS_SAMPLED, Math.min(slots.count(), declared == 0 ? Long.MAX_VALUE : declared)))
                .boxed()
                .toList();
    }

    /** How many stamps are of one day or, on a clock that starts at zero, rise gently. Dark pixels do neither. */
    private static double agreeing(List<ByteBuffer> stamps) {
        List<Instant> times = stamps.stream()
                .filter(SeqStamps::hasSaneMillis)
                .map(SeqStamps::toInstant)
                .toList();
        long dated = 0;
        for (Instant time : times) {
            dated = Math.max(
                    dated,
                    times.stream()
                            .filter(other -> other.getEpochSecond() >= YEAR_1995
                                    && Math.abs(other.getEpochSecond() - time.getEpochSecond()) <= DAY_SECONDS)
                            .count());
        }
        long rising = IntStream.range(1, times.size())
                .filter(i -> times.get(i).isAfter(times.get(i - 1))
                        && times.get(i).getEpochSecond() - times.get(i - 1).getEpochSecond() < 60)
                .count();
        return Math.max((double) dated, rising > 1 && rising >= times.size() - 2 ? rising + 1.0 : 0);
    }

    private boolean hasLengthPrefixes(FixedSlots slots) throws InputException {
        for (int slot = 0; slot < Math.min(2, slots.count()); slot++) {
            if (source.peek(slots.pictureOffset(slot) - Integer.BYTES, Integer.BYTES, "a frame")
                            .getInt(0)
                    != imageBytes + Integer.BYTES) {
                return false;
            }
        }
        return slots.count() > 0;
    }
}
