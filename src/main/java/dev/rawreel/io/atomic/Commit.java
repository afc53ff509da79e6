package dev.rawreel.io.atomic;

import dev.rawreel.io.DiskFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The renames that give a job's files their names. The first file goes last, in one atomic step that decides the
 * whole: before it everything can be undone, and after it only replaced files remain to be deleted. A commit is noted
 * on disk before it starts, so that the next run can settle one that was killed.
 *
 * @param run tells this run's work files from any other's
 * @param steps the first is that of the lead
 */
record Commit(WorkNames names, long run, List<Step> steps) {
    /**
     * One name that changes.
     *
     * @param stamp the new file's length and time, or empty if the old file is only removed
     */
    record Step(Path target, String stamp) {}

    static String stampOf(Path file) {
        DiskFile stored = DiskFile.of(file);
        return stored.length() + " " + stored.modified().orElse(Instant.MIN);
    }

    /** Empty for a note that was never finished, since then nothing had been renamed. */
    static Optional<Commit> parse(WorkNames names, byte[] note) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(note))) {
            long run = in.readLong();
            List<Step> steps = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                Path target = names.folder().resolve(in.readUTF()).normalize();
                if (!target.startsWith(names.folder().normalize())) {
                    return Optional.empty();
                }
                steps.add(new Step(target, in.readUTF()));
            }
            return steps.isEmpty() ? Optional.empty() : Optional.of(new Commit(names, run, steps));
        } catch (IOException | InvalidPathException torn) {
            return Optional.empty();
        }
    }

    byte[] toNote() throws IOException {
        ByteArrayOutputStream note = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(note);
        out.writeLong(run);
        out.writeInt(steps.size());
        for (Step step : steps) {
            out.writeUTF(names.folder().relativize(step.target.toAbsolutePath()).toString());
            out.writeUTF(step.stamp);
        }
        return note.toByteArray();
    }

    /** Renames the files. After success or failure alike, {@link #settle} must follow. */
    void apply() throws IOException {
        for (int i = steps.size() - 1; i > 0; i--) {
            Step step = steps.get(i);
            if (isTaken(step.target)) {
                rename(step.target, names.old(run, i));
            }
            if (!step.stamp.isEmpty()) {
                rename(names.part(run, i), step.target);
            }
        }
        if (steps.size() > 1) {
            syncFolders();
        }
        rename(names.part(run, 0), names.lead());
        syncFolders();
    }

    /** Undoes a commit that stopped short, or deletes what a finished one replaced. It can be repeated. */
    void settle() throws IOException {
        if (isTaken(names.part(run, 0))) {
            for (int i = 1; i < steps.size(); i++) {
                undo(i);
            }
            syncFolders();
        } else if (stampOf(names.lead()).equals(steps.get(0).stamp)) {
            // Otherwise somebody has moved files since, and it is not known which are still wanted.
            for (int i = 1; i < steps.size(); i++) {
                Path old = names.old(run, i);
                HeldFiles.retry(() -> Files.deleteIfExists(old));
            }
        }
    }

    private void undo(int index) throws IOException {
        Step step = steps.get(index);
        if (!isTaken(names.part(run, index)) && stampOf(step.target).equals(step.stamp)) {
            rename(step.target, names.part(run, index));
        }
        if (isTaken(names.old(run, index)) && !isTaken(step.target)) {
            rename(names.old(run, index), step.target);
        }
    }

    private static boolean isTaken(Path name) {
        return Files.exists(name, LinkOption.NOFOLLOW_LINKS);
    }

    private static void rename(Path from, Path to) throws IOException {
        HeldFiles.retry(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    private void syncFolders() {
        for (Path folder : steps.stream()
                .map(step -> step.target.toAbsolutePath().getParent())
                .distinct()
                .toList()) {
            try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
                channel.force(true);
            } catch (IOException unsupported) {
                // Windows cannot open a folder; there the rename is journalled by itself.
            }
        }
    }
}
