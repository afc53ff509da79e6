package dev.rawreel.format.tiff;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.RasterCodec;
import dev.rawreel.format.FormatWriter;
import dev.rawreel.format.FrameNotes;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Item;
import dev.rawreel.format.Origin;
import dev.rawreel.format.Redating;
import dev.rawreel.format.Scale;
import dev.rawreel.format.WriteRequest;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Metadata;
import dev.rawreel.model.Metadata.PixelSize;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.LinkedHashMap;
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

    /** tifffile takes a description that ends so for OME-XML, so the notes spell it with an escape. */
    private static final String OME_END = "</OME>";

    private final FrameSource frames;
    private final TiffHeader header;
    private final Optional<StackScale> scale;
    private final Map<String, String> valueCalibration;

    /** A file of ours that is written again as it is. It keeps what its release told other programs about its scale. */
    private final Optional<TiffReader> unchanged;

    /** The items that go into the first page's notes. */
    private final List<Item> noted;

    /** The names of those that lose nothing there, and of the items that stay tags. */
    private final Set<String> carried = new HashSet<>();

    /** Where each page starts, and then where the file ends. */
    private final long[] offsets;

    TiffWriter(WriteRequest request) throws IOException {
        frames = request.frames();
        offsets = new long[frames.frameCount() + 1];
        Optional<TiffReader> original = request.original(TiffReader.class);

        unchanged = original.isPresent() && original.get().isOurs() && request.changesNothingOf(original.get())
                ? original
                : Optional.empty();
        valueCalibration = sharedValueCalibration(frames);
        scale = !frames.isUniform() || unchanged.isPresent()
                ? Optional.empty()
                : Optional.of(StackScale.of(frames, request.items(), request.findings()));
        for (int frame = 0; frame < (original.isPresent() ? frames.frameCount() : 0); frame++) {
            carried.addAll(keptTags(frame).keySet());
        }
        noted = Redating.of(frames, 0).apply(request.items()).stream()
                .filter(item -> !carried.contains(item.name()) && FrameNotes.holds(item))
                .toList();
        noted.stream()
                .filter(item -> request.survivesAsNote(item)
                        || (item.name().equals(TiffReader.DESCRIPTION) && restatesImageJHeader()))
                .forEach(item -> carried.add(item.name()));
        Optional<Boolean> chosen = request.setting(TiffFormat.VERSION).map("big"::equals);
        TiffHeader first =
                layOut(chosen.or(() -> original.map(TiffReader::isBig)).orElse(false));
        boolean overflows = !first.big() && offsets[frames.frameCount()] > CLASSIC_LIMIT;
        if (overflows && chosen.isPresent()) {
            throw new RefusedException(
                    Reason.TOO_LARGE,
                    frames.name(),
                    "would pass the 4 GiB that classic TIFF allows",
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

    private boolean restatesImageJHeader() {
        Origin origin = frames.origin(0).orElse(null);
        if (origin == null || !(origin.reader() instanceof TiffReader reader)) {
            return false;
        }
        return reader.otherImageJHeader()
                .flatMap(lines -> scale.filter(stack -> !stack.isEmpty() || !valueCalibration.isEmpty())
                        .map(stack -> lines.isRestatedBy(ImageJHeader.of(stack, frames.frameCount()), stack.page())))
                .orElse(false);
    }

    private PageDirectory directory(TiffHeader layout, int frame) throws IOException {
        PageDirectory directory = new PageDirectory(
                layout, frames.shape(frame), description(frame).replace(OME_END, "</OME\\u003e"));
        keptTags(frame).values().forEach(directory::add);
        if (unchanged.isPresent()) {
            unchanged.get().scaleTags(frame).forEach(directory::add);
            return directory;
        }
        scale.filter(stack -> frame == 0).ifPresent(stack -> stack.entries().forEach(directory::add));
        PageScale own = PageScale.of(frames, frame);
        Optional<PageScale> inStacksUnit =
                scale.flatMap(stack -> stack.page().resolved()).flatMap(first -> own.in(first.unit()));
        if (inStacksUnit.isPresent()) {
            directory.setSteps(
                    inStacksUnit.get().x().orElseThrow().step(),
                    inStacksUnit.get().y().map(Scale::step).orElse(1.0));
        } else if (scale.filter(StackScale::mixed).isEmpty()) {
            pixelSize(frame).ifPresent(directory::setPixelSize);
        }
        return directory;
    }

    private String description(int frame) throws IOException {
        if (frame > 0) {
            Optional<PixelSize> own = frames.metadata(frame).get(MetadataKey.PIXEL_SIZE);
            Metadata differing = own.equals(frames.metadata().get(MetadataKey.PIXEL_SIZE))
                    ? Metadata.EMPTY
                    : Metadata.EMPTY.with(MetadataKey.PIXEL_SIZE, own.orElse(null));
            return FrameNotes.of(frames.shape(frame), frames.info(frame), differing)
                    .format();
        }
        FrameNotes notes =
                FrameNotes.of(frames.shape(), frames.info(0), frames.metadata()).with(noted);
        return unchanged
                .flatMap(TiffReader::ownImageJHeader)
                .or(() -> scale.filter(stack -> !stack.isEmpty() || !valueCalibration.isEmpty())
                        .map(stack ->
                                ImageJHeader.of(stack, frames.frameCount()).with(valueCalibration)))
                .map(lines -> lines.format(notes))
                .orElseGet(notes::format);
    }

    private Optional<PixelSize> pixelSize(int frame) throws IOException {
        return frames.info(frame)
                .calibration()
                .filter(own -> own.x().unit().equals("m") && own.y().unit().equals("m"))
                .map(own -> new PixelSize(
                        Math.abs(own.x().delta()) * 1e6, Math.abs(own.y().delta()) * 1e6))
                .or(() -> frames.metadata(frame).get(MetadataKey.PIXEL_SIZE));
    }

    /** Other programs' tags on the page that a frame comes from, by name, as far as the edits leave them true. */
    private Map<String, TiffEntry> keptTags(int frame) throws IOException {
        Origin origin = frames.origin(frame).orElse(null);
        if (origin == null || !(origin.reader() instanceof TiffReader reader)) {
            return Map.of();
        }
        FrameShape before = reader.shape(origin.frame());
        boolean sameValues = keepsValues(frames, frame, before)
                && before.bitDepth() == frames.shape(frame).sampleType().bits();
        Map<String, TiffEntry> tags = reader.movableTags(origin.frame());
        tags.values().removeIf(tag -> !sameValues && OtherTags.speaksOfValues(tag.id()));
        boolean samePlace =
                before.withSize(frames.shape(frame).width(), frames.shape(frame).height())
                                .equals(before)
                        && reader.info(origin.frame())
                                .calibration()
                                .equals(frames.info(frame).calibration());
        tags.values().removeIf(tag -> !samePlace && StackScale.isOrigin(tag.id()));
        Redating redating = Redating.of(frames, frame);
        Map<String, TiffEntry> moved = new LinkedHashMap<>();
        tags.forEach((name, tag) -> tag.redated(redating).ifPresent(entry -> moved.put(name, entry)));
        return moved;
    }

    /** ImageJ has one calibration for a stack, so it must be true of every frame. */
    private static Map<String, String> sharedValueCalibration(FrameSource frames) {
        Map<String, String> shared = Map.of();
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            Origin origin = frames.origin(frame).orElse(null);
            if (origin == null || !(origin.reader() instanceof TiffReader reader)) {
                return Map.of();
            }
            shared = frame == 0 ? reader.valueCalibration() : shared;
            FrameShape before = reader.shape(origin.frame());
            if (shared.isEmpty()
                    || !shared.equals(reader.valueCalibration())
                    || !keepsValues(frames, frame, before)
                    || before.sampleType() != frames.shape(frame).sampleType()) {
                return Map.of();
            }
        }
        return frames.isUniform() ? shared : Map.of();
    }

    private static boolean keepsValues(FrameSource frames, int frame, FrameShape before) {
        return frames.derivation(frame).keepsValues()
                && before.channels() == frames.shape(frame).channels();
    }

    @Override
    public boolean carries(Item item) {
        return carried.contains(item.name())
                || (item.name().equals(TiffReader.VALUE_CALIBRATION) && !valueCalibration.isEmpty())
                || item.name().equals(TiffReader.LATER_PIXEL_SIZES);
    }
}
