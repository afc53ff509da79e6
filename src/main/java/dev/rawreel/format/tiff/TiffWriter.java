package dev.rawreel.format.tiff;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Origin;
import dev.rawreel.format.Scale;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.PixelSize;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Lays out an uncompressed TIFF file, each directory in front of its samples. It is our own because no Java library
 * writes floats, 48-bit colour and BigTIFF in a time that is linear in the page count.
 */
final class TiffWriter implements FormatWriter {

    private static final long CLASSIC_LIMIT = 0xFFFF_FFFFL;

    private final FrameSource frames;
    private final TiffHeader header;
    private final Optional<StackScale> scale;

    /** The items that go into the first page's notes, and the names of those that stay tags. */
    private final List<Item> noted;

    private final Set<String> tagNames;

    /** Where each page starts, and then where the file ends. */
    private final long[] offsets;

    TiffWriter(WriteRequest request) throws IOException {
        frames = request.frames();
        offsets = new long[frames.frameCount() + 1];
        Optional<TiffReader> original = request.original(TiffReader.class);

        // Release 0.1.0 wrote no ImageJ header, and such a file is written again as it was.
        boolean plain = !frames.isUniform()
                || original.filter(reader ->
                                reader.isOurs() && !reader.hasImageJHeader() && request.changesNothingOf(reader))
                        .isPresent();
        scale = plain ? Optional.empty() : Optional.of(StackScale.of(frames)).filter(stack -> !stack.isEmpty());
        Set<String> kept = new HashSet<>();
        for (int frame = 0; frame < (original.isPresent() ? frames.frameCount() : 0); frame++) {
            kept.addAll(keptTags(frame).keySet());
        }
        tagNames = kept;
        noted = request.items().stream()
                .filter(item -> !kept.contains(item.name()) && FrameNotes.holds(item))
                .toList();
        Optional<Boolean> chosen = request.setting(TiffFormat.VERSION).map("big"::equals);
        TiffHeader first =
                layOut(chosen.or(() -> original.map(TiffReader::isBig)).orElse(false));
        boolean overflows = !first.big() && offsets[frames.frameCount()] > CLASSIC_LIMIT;
        if (overflows && chosen.isPresent()) {
            throw new RefusedException(
                    Reason.TOO_LARGE,
                    frames.name() + ": would pass the 4 GiB that classic TIFF allows",
                    "tiff-version big");
        }
        header = overflows ? layOut(true) : first;
        if (header.big()) {
            request.findings()
                    .warn(
                            Warning.Kind.ADVICE,
                            "the output is BigTIFF, which ImageJ 1.53 cannot open; tifffile can, and a file for each frame avoids it");
        }
    }

    @Override
    public PixelCodec codec(int frame) {
        return RasterCodec.PLAIN;
    }

    @Override
    public void writeHeader(ByteSink out) throws IOException {
        out.write(header.toBytes(header.size()));
    }

    @Override
    public int framingBytes(int frame) {
        return (int) (offsets[frame + 1] - offsets[frame]) - frames.shape(frame).byteCount();
    }

    @Override
    public void putRecord(int frame, ByteBuffer out, Pixels pixels) throws IOException {
        PageDirectory directory = directory(header, frame);
        directory.put(out, offsets[frame], frame == frames.frameCount() - 1);
        Buffers.putZeros(out, directory.pageBytes() - directory.size() - pixels.put(frame, out));
    }

    private TiffHeader layOut(boolean big) throws IOException {
        TiffHeader candidate = new TiffHeader(ByteOrder.LITTLE_ENDIAN, big);
        offsets[0] = candidate.size();
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            offsets[frame + 1] = offsets[frame] + directory(candidate, frame).pageBytes();
        }
        return candidate;
    }

    private PageDirectory directory(TiffHeader layout, int frame) throws IOException {
        FrameInfo info = frames.info(frame);
        FrameNotes notes = frame == 0
                ? FrameNotes.of(frames.shape(), info, frames.metadata()).with(noted)
                : FrameNotes.of(frames.shape(frame), info, Metadata.EMPTY);
        Optional<StackScale> leading = scale.filter(stack -> frame == 0);
        PageDirectory directory = new PageDirectory(
                layout,
                frames.shape(frame),
                leading.isPresent()
                        ? ImageJHeader.of(leading.get(), frames.frameCount()).format(notes)
                        : notes.format());
        keptTags(frame).values().forEach(directory::add);
        leading.ifPresent(stack -> stack.entries().forEach(directory::add));
        if (scale.isPresent()) {
            scale.get()
                    .x()
                    .ifPresent(x -> directory.setSteps(
                            x.step(), scale.get().y().map(Scale::step).orElse(1.0)));
        } else {
            info.calibration()
                    .filter(own -> own.x().unit().equals("m") && own.y().unit().equals("m"))
                    .map(own -> new PixelSize(
                            Math.abs(own.x().delta()) * 1e6, Math.abs(own.y().delta()) * 1e6))
                    .or(() -> frames.metadata().get(MetadataKey.PIXEL_SIZE))
                    .ifPresent(directory::setPixelSize);
        }
        return directory;
    }

    /** Other programs' tags on the page that a frame comes from, by name, as far as the edits leave them true. */
    private Map<String, TiffEntry> keptTags(int frame) throws InputException {
        Origin origin = frames.origin(frame).orElse(null);
        if (origin == null || !(origin.reader() instanceof TiffReader reader)) {
            return Map.of();
        }
        FrameShape before = reader.shape(origin.frame());
        boolean sameValues = frames.derivation(frame).keepsValues()
                && before.channels() == frames.shape(frame).channels()
                && before.bitDepth() == frames.shape(frame).sampleType().bits();
        Map<String, TiffEntry> tags = reader.movableTags(origin.frame());
        tags.values().removeIf(tag -> !sameValues && OtherTags.speaksOfValues(tag.id()));
        return tags;
    }

    @Override
    public boolean carries(Item item) {
        return tagNames.contains(item.name()) || FrameNotes.holds(item);
    }
}
