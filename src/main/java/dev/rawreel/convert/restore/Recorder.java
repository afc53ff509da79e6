package dev.rawreel.convert.restore;

import dev.rawreel.convert.Pump;
import dev.rawreel.convert.Tap;
import dev.rawreel.format.BadPixelMarks;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.FrameSource;
import dev.rawreel.format.Origin;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.io.job.Sweep;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/**
 * Learns all that a restore file needs while a conversion runs: the hashes of both sides, the checksums of the frames,
 * and their patches. It tries each recipe against the original's real bytes and notes what differs, so the result is
 * right whatever the conversion did; a good recipe only makes it small.
 */
public final class Recorder implements Tap.PerFile {

    private final List<FormatReader> originals;
    private final IdentityHashMap<FormatReader, Integer> indexes = new IdentityHashMap<>();
    private final List<HashedFile.Hashing> hashes;
    private final Sweep sweep;
    private final Converted[] converted;
    private final FramePieces pieces;
    private final LongAdder flagged = new LongAdder();

    /** @param files how many the conversion writes */
    public Recorder(List<FormatReader> originals, int files, Outputs outputs) {
        this.originals = originals;
        originals.forEach(original -> indexes.put(original, indexes.size()));
        hashes = originals.stream().map(original -> new HashedFile.Hashing()).toList();
        sweep = new Sweep(originals.stream().map(FormatReader::source).toList(), hashes);
        converted = new Converted[files];
        pieces = new FramePieces(originals, new Spill(outputs));
    }

    @Override
    public Tap of(int file, Pump pump) {
        converted[file] = new Converted();
        return new FileTap(file, pump);
    }

    /** Hashes what the conversion has not read of the originals. Call it once, when that is done. */
    public List<HashedFile> finishOriginals(Job job) throws IOException {
        sweep.finish(job);
        return IntStream.range(0, hashes.size())
                .mapToObj(i -> hashes.get(i).of(originals.get(i).source()))
                .toList();
    }

    /** Says what was written into the files that are now open for reading. Call it once. */
    public List<HashedFile> finishConverted(List<ByteSource> files) {
        return IntStream.range(0, files.size())
                .mapToObj(i -> converted[i].hash.of(files.get(i)))
                .toList();
    }

    /** How many pixels of the originals the camera marked as bad. */
    public long flaggedPixels() {
        return flagged.sum();
    }

    FormatReader original(int index) {
        return originals.get(index);
    }

    FrameChecksums checksums(int file) {
        return converted[file].checksums;
    }

    FramePieces pieces() {
        return pieces;
    }

    private static final class Converted {
        private final HashedFile.Hashing hash = new HashedFile.Hashing();
        private final FrameChecksums checksums = new FrameChecksums();
    }

    /** How to get a frame of an original back from a frame that is passing. */
    private record Way(int original, int frame, Recipe recipe, Patches patches, Tap.Passing from) {}

    private final class FileTap implements Tap {
        private final int file;
        private final Pump pump;

        FileTap(int file, Pump pump) {
            this.file = file;
            this.pump = pump;
        }

        @Override
        public void write(ByteBuffer bytes) {
            converted[file].hash.write(bytes);
        }

        @Override
        public void see(List<Passing> frames, ByteBuffer records, Scratch scratch, Job.Turn turn) throws IOException {
            List<Sweep.Part> read = new ArrayList<>();
            List<Way> ways = new ArrayList<>();
            long[] checksums = new long[frames.size()];
            for (int i = 0; i < frames.size(); i++) {
                checksums[i] = FrameChecksums.of(frames.get(i).pixels());
                trace(frames.get(i), read, ways, scratch);
            }
            sweep.offer(read, scratch, turn);
            turn.inOrder(this, () -> {
                long start = converted[file].hash.length();
                write(records);
                for (int i = 0; i < frames.size(); i++) {
                    Passing frame = frames.get(i);
                    converted[file].checksums.add(
                            frame.frame(),
                            start + frame.pixelsAt(),
                            frame.pixels().limit(),
                            checksums[i]);
                }
                for (Way way : ways) {
                    pieces.put(
                            way.original,
                            way.frame,
                            new Piece(
                                    way.recipe,
                                    file,
                                    start + way.from.pixelsAt(),
                                    way.from.pixels().limit(),
                                    way.patches));
                }
            });
        }

        private void trace(Passing passing, List<Sweep.Part> read, List<Way> ways, Scratch scratch) throws IOException {
            Origin origin = pump.frames().origin(passing.frame()).orElseThrow();
            FormatReader original = origin.reader();
            long offset = original.storedOffset(origin.frame());
            if (offset == FormatReader.NO_OFFSET) {
                return;
            }
            if (isUnedited(passing, origin)) {
                read.add(new Sweep.Part(indexOf(original), offset, passing.stored()));
                describe(passing, origin, passing.stored(), scratch).ifPresent(ways::add);
                return;
            }
            try (Scratch.Loan stored = scratch.borrow(original.storedBytes(origin.frame()))) {
                original.readStored(origin.frame(), stored.buffer(), scratch);
                describe(passing, origin, stored.buffer(), scratch).ifPresent(ways::add);
            }
        }

        /** The only edits that keep every sample change the type or drop equal channels. */
        private boolean isUnedited(Passing passing, Origin origin) throws IOException {
            FrameSource frames = pump.frames();
            FormatReader original = origin.reader();
            return frames.codec(passing.frame()).equals(original.codec(origin.frame()))
                    && frames.shape(passing.frame()).sampleType()
                            == original.shape(origin.frame()).sampleType()
                    && passing.stored().limit() == original.storedBytes(origin.frame());
        }

        private Optional<Way> describe(Passing passing, Origin origin, ByteBuffer stored, Scratch scratch)
                throws IOException {
            FormatReader original = origin.reader();
            int frame = origin.frame();
            flagged.add(original instanceof BadPixelMarks marks ? marks.countFlagged(frame, stored) : 0);
            Recipe recipe = new Recipe(
                    pump.writer().codec(passing.frame()),
                    pump.frames().shape(passing.frame()),
                    original.codec(frame),
                    original.shape(frame));
            return recipe.patches(passing.pixels(), stored, scratch)
                    .map(patches -> new Way(indexOf(original), frame, recipe, patches, passing));
        }

        private int indexOf(FormatReader original) {
            return Objects.requireNonNull(indexes.get(original));
        }
    }
}
