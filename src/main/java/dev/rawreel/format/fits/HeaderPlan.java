package dev.rawreel.format.fits;

import dev.rawreel.codec.FitsCodec;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Redating;
import dev.rawreel.format.Scale;
import dev.rawreel.format.Scans;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.model.FrameInfo.Calibration;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.SeriesAxis;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out the primary header for frames, keeping what it can of the one that they come from. */
final class HeaderPlan {
    private static final int MOST_SCAN_AXES = 4;

    private final WriteRequest request;
    private final FrameSource frames;
    private final FrameShape shape;
    private final @Nullable ImageUnit image;
    private final @Nullable KeptCards kept;
    private final Map<String, Object> cards = new LinkedHashMap<>();
    private final boolean bottomUp;
    private final Redating redating;

    HeaderPlan(WriteRequest request, @Nullable FitsReader original) throws IOException {
        this.request = request;
        frames = request.frames();
        shape = frames.shape();
        image = original == null ? null : original.image(request.indexIn(original, 0));
        kept = image == null ? null : new KeptCards(image);
        bottomUp = image != null && image.codec().bottomUp();
        boolean sameFrames = original != null
                && image != null
                && (request.hasAllFramesOf(original) || (image.frames() == 1 && frames.frameCount() == 1));
        redating = image == null ? Redating.NONE : redating(request, image, sameFrames);
        if (image != null && kept != null) {
            kept.follow(image, shape, frames.derivation(0), sameFrames);
            kept.follow(redating, request.findings());
        }
        putLayout();
        putMosaic();
        putMetadata();
        putCalibration();
        if (kept == null) {
            request.convention().ifPresent(source -> source.keywords().forEach(cards::putIfAbsent));
        } else {
            kept.remove(cards.keySet());
        }
    }

    /** The start time if it is not the input's, or if that is a FITS cube, whose DATE-OBS may have been set before. */
    static Optional<Instant> setStart(FrameSource frames) {
        Optional<Instant> start = frames.metadata().get(MetadataKey.START_TIME);
        return frames.origin(0)
                .filter(origin ->
                        !origin.reader().metadata().get(MetadataKey.START_TIME).equals(start)
                                || (origin.reader() instanceof FitsReader && frames.frameCount() > 1))
                .flatMap(any -> start);
    }

    private static Optional<Instant> start(FrameSource frames) throws IOException {
        return setStart(frames).isPresent()
                ? frames.startTime()
                : frames.firstSoundTime().or(() -> frames.metadata().get(MetadataKey.START_TIME));
    }

    /** How DATE-OBS changes. The other cards cannot follow it into another time scale, or to a later frame of a cube. */
    private static Redating redating(WriteRequest request, ImageUnit image, boolean sameFrames) throws IOException {
        Redating change = Redating.between(image.info().time(), start(request.frames()));
        boolean followable = FitsTimes.isUtc(image.header())
                && (sameFrames || image.frames() == 1 || change.shift().equals(Optional.of(request.timeShift())));
        return followable || !change.changesTimes() ? change : new Redating(change.before(), Optional.empty());
    }

    /** Whether an extension states times that are no longer true. */
    boolean outdates(FitsHeader extension) {
        return redating.changesTimes()
                && extension.stored().stream()
                        .anyMatch(card -> card.keyword().startsWith("TTYPE")
                                ? card.value().toString().matches("(?i)TIME|START|STOP")
                                        || redating.outdates(card.value().toString())
                                : !card.redated(redating).equals(Optional.of(card)));
    }

    boolean isBottomUp() {
        return bottomUp;
    }

    boolean carries(Item item) {
        return kept == null
                ? request.convention()
                        .filter(source -> source.hasKeywordFor(item))
                        .isPresent()
                : kept.has(item.name());
    }

    byte[] format() {
        return FitsHeader.format(cards, kept == null ? List.of() : kept.cards(), request.findings());
    }

    private List<SeriesAxis> scan() {
        List<SeriesAxis> scan = Scans.filledAxes(frames);
        if (scan.size() > MOST_SCAN_AXES || !scan.stream().map(SeriesAxis::axis).allMatch(WorldAxes::canState)) {
            scan = List.of();
        }
        if (scan.isEmpty() && !Scans.axes(frames.metadata()).isEmpty()) {
            request.findings().drop(MetadataKey.SERIES_AXES.toString());
        }
        return scan;
    }

    private void putLayout() {
        List<SeriesAxis> scan = scan();
        List<Integer> axes = new ArrayList<>(List.of(shape.width()));
        // The spectra of a scan need no axis for their one row.
        if (!shape.oneDimensional()
                || (frames.frameCount() > 1 && (scan.isEmpty() || hasOtherCoordinates()))
                || shape.channels() > 1) {
            axes.add(shape.height());
        }
        Map<String, Object> names = new LinkedHashMap<>();
        if (shape.channels() > 1) {
            axes.add(shape.channels());
            names.put("CTYPE3", ImageUnit.COLOR_AXIS);
        }
        if (!scan.isEmpty()) {
            if (!hasOtherCoordinates()) {
                WorldAxes.put(scan, axes.size() + 1, names);
            } else if (scan.stream().anyMatch(axis -> !axis.axis().unit().isEmpty())
                    && request.changes(
                            MetadataKey.SERIES_AXES,
                            request.original(FitsReader.class).orElse(null))) {
                request.findings().drop("a scan's step beside its own world coordinates");
            }
            scan.forEach(axis -> axes.add(axis.size()));
        } else if (frames.frameCount() > 1) {
            axes.add(frames.frameCount());
            if (kept == null || !kept.has("CTYPE" + axes.size())) {
                names.put("CTYPE" + axes.size(), ImageUnit.FRAME_AXIS);
            }
        }
        putAxes(axes);
        cards.putAll(names);
        // An original that leaves the row order open goes on doing so, unless the user has turned it over.
        if (image == null
                || image.header().cards().containsKey("ROWORDER")
                || frames.derivation(0).y().reversed()) {
            cards.put("ROWORDER", bottomUp ? "BOTTOM-UP" : "TOP-DOWN");
        }
    }

    private void putAxes(List<Integer> axes) {
        cards.put("SIMPLE", true);
        cards.put("BITPIX", StoredNumbers.bitpix(shape.sampleType()));
        cards.put("NAXIS", axes.size());
        for (int i = 0; i < axes.size(); i++) {
            cards.put("NAXIS" + (i + 1), axes.get(i));
        }
        cards.put("EXTEND", true);
        if (FitsCodec.hasOffset(shape.sampleType())) {
            cards.put("BZERO", StoredNumbers.zero(shape.sampleType()));
            cards.put("BSCALE", 1);
        }
    }

    private boolean hasOtherCoordinates() {
        return kept != null && kept.cards().stream().map(Card::keyword).anyMatch(WorldAxes.KEYWORDS.asMatchPredicate());
    }

    private void putMosaic() {
        if (kept != null && image != null && image.shape().color() != shape.color()) {
            kept.remove(FitsKeywords.MOSAIC);
        }
        if (kept == null || !kept.has("BAYERPAT")) {
            int topRow = image == null ? 0 : ImageUnit.namedRow(image.header(), shape.height());
            shape.color().seenFrom(0, topRow).cell().ifPresent(cell -> cards.put("BAYERPAT", cell));
        }
        if (shape.bitDepth() != shape.sampleType().bits()) {
            cards.put("BITDEPTH", shape.bitDepth());
        }
        if (shape.oneDimensional()) {
            cards.put("SPECTRUM", true);
        }
    }

    /** The original's own cards stand for every item that has not changed, even if we could not read them. */
    private void putMetadata() throws IOException {
        Metadata wanted =
                frames.metadata().with(MetadataKey.START_TIME, start(frames).orElse(null));
        if (frames.frameCount() == 1) {
            wanted = wanted.with(
                    MetadataKey.EXPOSURE, frames.exposureOfOnlyFrame().orElse(null));
        }
        if (image != null && kept != null) {
            Metadata before = FitsKeywords.metadata(image.header());
            for (MetadataKey<?> key : before.withAll(wanted).keys()) {
                if (before.get(key).equals(wanted.get(key))) {
                    wanted = wanted.with(key, null);
                } else {
                    kept.remove(FitsKeywords.keywords(key, image.header()));
                }
            }
        }
        FitsKeywords.put(wanted, cards, request.findings());
    }

    private void putCalibration() throws IOException {
        Optional<Calibration> first = frames.info(0).calibration();
        boolean shared = Scale.isShared(frames);
        // Another program's world coordinates stay, unless they are no longer true of every frame.
        if (kept != null
                && image != null
                && hasOtherCoordinates()
                && (!shared || !Scale.steps(frames.info(0)).equals(Scale.steps(image.info())))) {
            kept.removeCoordinates();
        }
        if (first.isEmpty() && shared) {
            return;
        }
        if (!shared
                || first.filter(scale -> WorldAxes.canState(scale.x()) && WorldAxes.canState(scale.y()))
                        .isEmpty()) {
            request.findings().drop(shared ? "calibration" : "a calibration that differs between frames");
            return;
        }
        if (!hasOtherCoordinates()) {
            WorldAxes.put(first.orElseThrow(), shape, bottomUp, cards);
        }
        for (int frame = 1; frame < frames.frameCount(); frame++) {
            if (!frames.info(frame).calibration().equals(first)) {
                request.findings().drop("the later frames' calibration");
                break;
            }
        }
    }
}
