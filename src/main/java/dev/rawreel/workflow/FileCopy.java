package dev.rawreel.workflow;

import dev.rawreel.atomic.OutputFile;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.Listener;
import dev.rawreel.model.RawreelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A file that is copied as it is, with its time. */
public final class FileCopy implements AutoCloseable {
    /** A larger copy with the right length and time is compared only this far. */
    private static final long COMPARED_BYTES = 4 << 20;

    private final ByteSource source;
    private final Path target;
    private final Outputs outputs;

    public FileCopy(StoredFile file, Path target, boolean overwrite) throws IOException {
        source = file.open();
        this.target = target;
        outputs = new Outputs(List.of(file.onDisk()), overwrite);
    }

    /** Keeps other runs away until this is closed. */
    public void claim() throws RawreelException {
        outputs.claim(target);
    }

    /** Whether {@link #compare} reads everything even if it is not asked to. */
    public boolean needsFullComparison() {
        DiskFile existing = DiskFile.of(target);
        return source.length() <= COMPARED_BYTES
                || existing.length() != source.length()
                || !existing.modified().equals(modified())
                || source.file()
                        .filter(file -> DiskFile.of(file.onDisk()).wasTouchedAfter(existing))
                        .isPresent();
    }

    public Standing compare(boolean inFull, Job job) throws IOException {
        DiskFile existing = DiskFile.of(target);
        if (!existing.exists()) {
            return Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                    ? Standing.different("it is no file")
                    : Standing.ABSENT;
        }
        boolean untouched = !inFull && !needsFullComparison();
        return switch (StreamMatch.compare(
                existing,
                out -> job.copy("comparing", source, source.length(), out),
                untouched ? COMPARED_BYTES : Long.MAX_VALUE)) {
            case EQUAL -> Standing.COMPLETE;
            case PREFIX -> Standing.partial("it is only the start of the input");
            case DIFFERENT -> Standing.different("it is not a copy of the input");
        };
    }

    /** Copies the file, reads the copy back, and returns their SHA-256. */
    public String write(Job job) throws IOException {
        return write(job, content -> {});
    }

    /** Likewise, and tells a listener what was copied while it can still call that off. */
    public String write(Job job, Listener<Fingerprint> beforeCommit) throws IOException {
        OutputFile copy = outputs.createVerbatim(target);
        modified().ifPresent(copy::setModified);
        Sha256 hash = new Sha256();
        job.copy("copying", source, source.length(), hash, copy);
        copy.finish();
        String sha256 = hash.finish();
        try (ByteSource written = FileSource.open(copy.temporary())) {
            if (!Sha256.fingerprint(written, job).sha256().equals(sha256)) {
                throw copy.notAsWritten();
            }
        }
        if (source.wasTouched()) {
            throw source.error("changed while it was being copied; try again when it is complete");
        }

        beforeCommit.accept(new Fingerprint(source.length(), sha256));
        outputs.commit();
        return sha256;
    }

    @Override
    public void close() {
        outputs.close();
        source.close();
    }

    private Optional<Instant> modified() {
        return source.file().flatMap(StoredFile::modified);
    }
}
