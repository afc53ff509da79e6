package dev.rawreel.format.fits;

import dev.rawreel.codec.FitsCodec;
import dev.rawreel.codec.PixelCodec;
import dev.rawreel.format.Derivation;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lays out a FITS file: one picture, or a cube and a table of its frames' times. */
final class FitsWriter implements FormatWriter {
    private final FrameSource frames;
    private final @Nullable FitsReader original;

    /** Whether nothing about the original changes, so that its headers stay to the byte. */
    private final boolean unchanged;

    private final HeaderPlan plan;
    private final byte[] header;

    /** An extension may speak of any pixel or frame, so it stays only if they all do. */
    private final List<FitsReader.Extension> extensions;

    FitsWriter(WriteRequest request) throws IOException {
        frames = request.frames();
        original = request.original(FitsReader.class).orElse(null);
        boolean sameFrames = original != null
                && original.isOneWholeImage()
                && request.hasAllFramesOf(original)
                && original.shape().equals(frames.shape())
                && frames.derivation(0).equals(Derivation.NONE);
        unchanged = original != null && sameFrames && original.image(0).isPlain() && request.changesNothingOf(original);
        plan = new HeaderPlan(request, original);
        header = unchanged ? new byte[0] : plan.format();
        extensions = original != null && sameFrames
                ? original.extensions().stream()
                        .filter(extension -> extension.size() > 0 && !plan.outdates(extension.header()))
                        .toList()
                : List.of();
    }

    @Override
    public PixelCodec codec(int frame) {
        return new FitsCodec(plan.isBottomUp());
    }

    @Override
    public boolean carries(Item item) {
        return plan.carries(item)
                || (unchanged && item.name().equals(FitsReader.PRIMARY_HEADER))
                || extensions.stream().anyMatch(extension -> extension.name().equals(item.name()));
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        if (original != null && unchanged) {
            out.copy(original.source(), 0, original.storedOffset(0));
        } else {
            out.write(header);
        }
    }

    @Override
    public void writeTrailer(ByteSink out) throws IOException {
        long dataBytes = (long) frames.frameCount() * frames.shape().byteCount();
        // A table with rotten rows is written anew, without their times.
        if (original != null && unchanged && original.source().damage().isEmpty()) {
            copy(original.source(), original.storedOffset(0) + dataBytes, original.end(), out);
            return;
        }
        out.write(new byte[(int) (FitsHeader.padded(dataBytes) - dataBytes)]);
        if (frames.frameCount() > 1) {
            FrameTable.write(frames, out);
        }
        for (FitsReader.Extension extension : extensions) {
            copy(
                    Objects.requireNonNull(original).source(),
                    extension.start(),
                    extension.start() + FitsHeader.padded(extension.size()),
                    out);
        }
    }

    /** Makes up the padding that a sloppy writer left out. */
    private static void copy(ByteSource source, long start, long end, ByteSink out) throws IOException {
        long present = Math.min(end, source.length());
        out.copy(source, start, present - start);
        out.write(new byte[(int) (end - present)]);
    }
}
