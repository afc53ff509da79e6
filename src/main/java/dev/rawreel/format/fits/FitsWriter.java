package dev.rawreel.format.fits;

import dev.rawreel.codec.FitsCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Findings;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.Decimals;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lays out a FITS file: one picture, or a cube and a table of its frames' times. */
final class FitsWriter implements FormatWriter {

    /** The keywords that tie pixels to the sky, which a crop or flip makes false. */
    private static final Pattern COORDINATES =
            Pattern.compile("(CRPIX|CRVAL|CDELT|CROTA|CTYPE|CUNIT|CD|PC|PV|[AB]P?_)[\\d_]+|[AB]P?_ORDER|WCSAXES");

    private final FrameSource frames;

    /** The original, if nothing about it changes, so that its cards' comments and its extensions can stay. */
    private final @Nullable FitsReader unchanged;

    private final PixelCodec codec;
    private final byte[] header;

    FitsWriter(WriteRequest request) throws IOException {
        frames = request.frames();
        FitsReader original = request.original(FitsReader.class).orElse(null);
        unchanged = original != null
                        && frames.codec(0) instanceof FitsCodec
                        && original.isOneWholeImage()
                        && request.hasAllFramesOf(original)
                        && original.shape().equals(frames.shape())
                        && original.metadata().equals(frames.metadata())
                ? original
                : null;
        codec = unchanged == null ? new FitsCodec(false) : unchanged.codec(0);
        header = unchanged == null
                ? newHeader(request.findings(), frames.codec(0).equals(codec))
                : new byte[0];
        if (unchanged == null && original != null && original.hasOtherUnits()) {
            request.findings().drop("FITS extensions");
        }
    }

    @Override
    public PixelCodec codec(int frame) {
        return codec;
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        if (unchanged == null) {
            out.write(header);
        } else {
            out.copy(unchanged.source(), 0, unchanged.storedOffset(0));
        }
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        long dataBytes = (long) frames.frameCount() * frames.shape().byteCount();
        if (unchanged != null) {
            long start = unchanged.storedOffset(0) + dataBytes;
            long present = Math.min(unchanged.end(), unchanged.source().length());
            out.copy(unchanged.source(), start, present - start);
            out.write(new byte[(int) (unchanged.end() - present)]);
            return;
        }
        out.write(new byte[(int) (FitsHeader.padded(dataBytes) - dataBytes)]);
        if (frames.frameCount() > 1) {
            FrameTable.write(frames, out);
        }
    }

    private byte[] newHeader(Findings findings, boolean samePlaces) throws IOException {
        Map<String, Object> cards = ImageUnit.cards(frames.shape(), frames.frameCount());
        FitsKeywords.formatTime(frames.info(0).time().or(() -> frames.metadata().get(MetadataKey.START_TIME)))
                .ifPresent(time -> {
                    cards.put(FitsKeywords.DATE, time);
                    cards.put("TIMESYS", "UTC");
                });
        FitsKeywords.put(frames.metadata(), cards, findings);
        if (frames.frameCount() == 1) {
            frames.exposureOfOnlyFrame()
                    .ifPresent(exposure -> cards.put(FitsKeywords.EXPOSURE, Decimals.seconds(exposure)));
        }
        frames.origin(0)
                .ifPresent(origin -> origin.reader().keywords().forEach((keyword, value) -> {
                    if (samePlaces || !COORDINATES.matcher(keyword).matches()) {
                        cards.putIfAbsent(keyword, value);
                    } else {
                        findings.drop("world coordinates");
                    }
                }));
        return new FitsHeader(cards).format(findings);
    }
}
