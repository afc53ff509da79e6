package dev.rawreel.format;

import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a writer is asked to write.
 *
 * <p>A writer keeps a file's bytes by starting from the header of the file that the frames come from, if that is of
 * its own format, and changing only what the request changes. The methods here tell it what that is.
 *
 * @param frames at least one frame, of shapes that the format and the encoding take
 * @param encoding the name of one of the format's encodings
 * @param settings the values of the format's settings that the user gave, each one of its choices
 * @param fields the native fields that the user set, which win over whatever the frames say
 * @param items the inventory of the file that the first frame comes from
 * @param findings where the writer says what it guessed, and what it dropped that its capabilities do not explain
 */
public record WriteRequest(
        FrameSource frames,
        String encoding,
        Map<String, String> settings,
        FieldValues fields,
        List<Item> items,
        Findings findings) {

    public WriteRequest(
            FrameSource frames, String encoding, Map<String, String> settings, List<Item> items, Findings findings) {
        this(frames, encoding, settings, FieldValues.NONE, items, findings);
    }

    /** The keywords of the file that the first frame comes from, if it has any. */
    public Optional<FitsConvention> convention() {
        return frames.origin(0)
                .map(Origin::reader)
                .filter(FitsConvention.class::isInstance)
                .map(FitsConvention.class::cast);
    }

    /** Whether the frames are all those of a file, with their pixels and metadata as they were. */
    public boolean changesNothingOf(FormatReader original) throws IOException {
        return hasAllFramesOf(original)
                && !shiftsTimes()
                && original.shapes().equals(frames.shapes())
                && frames.derivation(0).equals(Derivation.NONE)
                && original.metadata().equals(frames.metadata())
                && keepsScaleOf(original);
    }

    /** Whether each frame that comes from a file has the calibration that it had there. */
    private boolean keepsScaleOf(FormatReader original) throws IOException {
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            if (!frames.info(frame)
                    .calibration()
                    .equals(original.info(indexIn(original, frame)).calibration())) {
                return false;
            }
        }
        return true;
    }

    /** What to show, for frames without a rate, where readers need one: what the times suggest, or else a usual one. */
    public double standInRate(double usual) throws IOException {
        double rate = Timeline.of(frames).roughRate().map(Decimals::rough).orElse(usual);
        if (frames.frameCount() > 1) {
            findings.warn(
                    Warning.Kind.GUESS,
                    "no one frame rate is known but readers need one, so they will show about " + Decimals.format(rate),
                    "set frameRate=N");
        }
        return rate;
    }

    public Duration timeShift() {
        return frames.origin(0).map(Origin::timeShift).orElse(Duration.ZERO);
    }

    /** Whether the times that the original stores are no longer true. */
    public boolean shiftsTimes() {
        return !timeShift().isZero();
    }

    public Optional<String> setting(Setting setting) {
        return Optional.ofNullable(settings.get(setting.name()));
    }

    /** The file that the first frame comes from, if it has this kind of reader. */
    public <R extends FormatReader> Optional<R> original(Class<R> type) {
        return frames.origin(0).map(Origin::reader).filter(type::isInstance).map(type::cast);
    }

    /** A frame's index in that file, or -1 if it comes from elsewhere. */
    public int indexIn(FormatReader original, int frame) {
        Optional<Origin> origin = frames.origin(frame);
        return origin.isPresent() && origin.get().reader().equals(original)
                ? origin.get().frame()
                : -1;
    }

    /** Whether the frames are all those of that file, in its order. Their pixels may still have been edited. */
    public boolean hasAllFramesOf(FormatReader original) {
        if (frames.frameCount() != original.frameCount()) {
            return false;
        }
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            if (indexIn(original, frame) != frame) {
                return false;
            }
        }
        return true;
    }

    /** Whether an item differs from the original's, and so must be written. Without an original, everything does. */
    public boolean changes(MetadataKey<?> key, @Nullable FormatReader original) {
        Optional<?> wanted = frames.metadata().get(key);
        return original == null
                || !original.metadata().get(key).equals(wanted)
                // The output must not need to be told the code page again.
                || (original.codePage().isPresent()
                        && wanted.filter(value -> !value.toString().matches("\\p{ASCII}*"))
                                .isPresent());
    }

    /** Writes a text item into a header field, and reports it if some of it does not fit. */
    public void putText(MetadataKey<String> key, FieldBlock block, Field field) {
        String text = frames.metadata().get(key).orElse("").strip();
        if (!block.has(field)) {
            if (!text.isEmpty()) {
                findings.drop(key.toString());
            }
        } else if (!block.setText(field, text).text(field).equals(text)) {
            findings.drop("the end of " + key);
        }
    }

    /** Whether a copy in the notes is as good as the item itself. */
    public boolean survivesAsNote(Item item) {
        return FrameNotes.holds(item)
                && frames().origin(0)
                        .filter(origin -> origin.reader().isActedOn(item))
                        .isEmpty();
    }
}
