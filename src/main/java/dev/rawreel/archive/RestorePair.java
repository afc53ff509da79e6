package dev.rawreel.archive;

import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.Failures;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.Job;
import dev.rawreel.io.Unpacker;
import dev.rawreel.model.InputException;
import dev.rawreel.model.MismatchException;
import dev.rawreel.transcode.Inputs;
import dev.rawreel.transcode.OutputName;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A converted file, or a series of them, with the restore file that has been checked to belong to it. */
public final class RestorePair implements Closeable {

    private final List<ByteSource> converted = new ArrayList<>();
    private final List<Path> paths = new ArrayList<>();
    private final ByteSource file;
    private final RestoreReader reader;

    private RestorePair(ByteSource file, RestoreReader reader) {
        this.file = file;
        this.reader = reader;
    }

    /** Opens both, and refuses them if either is altered or they do not belong together. */
    public static RestorePair open(OutputName name, Job job) throws IOException {
        if (!Files.exists(name.restoreFile()) && (name.isSeries() || Files.exists(name.file(0)))) {
            throw new InputException(
                    name.restoreFile()
                            + ": no such file; only convert --reversible and normalize write one, and it must stay beside the converted file");
        }
        ByteSource file = FileSource.open(Files.exists(name.restoreFile()) ? name.restoreFile() : name.file(0));
        RestorePair pair = null;
        try {
            pair = new RestorePair(file, new RestoreReader(file));
            pair.openConverted(name, job);
            return pair;
        } catch (IOException | RuntimeException e) {
            file.close();
            if (pair != null) {
                pair.close();
            }
            throw e;
        }
    }

    /** Every file that is being read. */
    public List<Path> paths() {
        return paths;
    }

    public int originalCount() {
        return reader.originalCount();
    }

    /** Rebuilds the next original and checks its SHA-256. */
    public Fingerprint rebuild(ByteSink out, Job job) throws IOException {
        return reader.rebuild(converted, out, job);
    }

    @Override
    public void close() throws IOException {
        converted.forEach(ByteSource::close);
        file.close();
        reader.close();
    }

    private void openConverted(OutputName name, Job job) throws IOException {
        int count = reader.convertedCount();
        if (count != 1 && !name.isSeries()) {
            throw new MismatchException(name.restoreFile() + ": belongs to a series of " + count
                    + " files; name them with %04d, as when they were written");
        }
        paths.add(name.restoreFile());
        for (int i = 0; i < count; i++) {
            paths.add(name.file(i));
            converted.add(unpack(name.file(i)));
            reader.check(i, converted.get(i), count == 1 ? job : Job.INLINE);
            if (count > Inputs.MOST_HANDLES) {
                converted.get(i).park();
            }
        }
    }

    private static ByteSource unpack(Path path) throws IOException {
        FileSource.open(path).close();
        try {
            return Unpacker.decompress(path, path.toString());
        } catch (InputException e) {
            // The file can be read, so its compression is what is broken.
            throw new MismatchException(Failures.describe(e));
        }
    }
}
