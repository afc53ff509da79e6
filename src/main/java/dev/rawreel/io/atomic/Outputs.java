package dev.rawreel.io.atomic;

import dev.rawreel.io.DiskFile;
import dev.rawreel.io.SameFile;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.text.Failures;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that one job writes and removes. New ones are written under temporary names that no other run uses, and
 * all changes happen together in {@link #commit}. Closing without that leaves everything as it was.
 */
public final class Outputs implements AutoCloseable {

    private static final Set<Outputs> UNFINISHED = ConcurrentHashMap.newKeySet();
    private static volatile boolean abandoning;

    /** The inputs by their keys, and by their real paths in capitals. */
    private final Map<Object, List<Path>> inputs = new HashMap<>();

    /** The inputs and the files to be replaced that {@link #access} does not count yet. */
    private final Set<Path> pending;

    private Access access = Access.ANYONE;
    private final boolean overwrite;
    private boolean mayEnterBags;
    private final long run = ThreadLocalRandom.current().nextLong();
    private final List<OutputFile> files = new ArrayList<>();
    private final List<Path> removals = new ArrayList<>();
    private @Nullable OutputFile scratch;
    private @Nullable Claim claim;
    private boolean closed;

    private record Claim(WorkNames names, LockFile lock) {}

    /**
     * @param inputs files that must never be replaced, under whatever name, and whose {@link Access} new files get
     * @param overwrite whether other existing files may be
     */
    public Outputs(Collection<Path> inputs, boolean overwrite) {
        for (Path input : inputs) {
            identities(input)
                    .forEach(identity -> this.inputs
                            .computeIfAbsent(identity, first -> new ArrayList<>())
                            .add(input));
        }
        pending = new HashSet<>(inputs);
        this.overwrite = overwrite;
    }

    /** Those of the jobs that write a bag, or give one back that was archived. */
    public static Outputs ofBag(Collection<Path> inputs, boolean overwrite) {
        Outputs outputs = new Outputs(inputs, overwrite);
        outputs.mayEnterBags = true;
        return outputs;
    }

    /** The BagIt bag that a folder is or lies in. The folder need not exist. */
    public static Optional<Path> bagAround(Path folder) {
        return Stream.iterate(Access.nearestFolder(folder.resolve("any")), Objects::nonNull, Path::getParent)
                .filter(above -> Files.isRegularFile(above.resolve("bagit.txt")))
                .findFirst();
    }

    /** Refuses a folder in a bag, whose files may be the only copies and whose manifests would no longer fit. */
    public static void requireOutsideBags(Path folder) throws RefusedException {
        Optional<Path> bag = bagAround(folder);
        if (bag.isPresent()) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    bag.get(),
                    "is a bag, which grows only by archiving into its top folder; choose a place outside it");
        }
    }

    /** Whether a file belongs to a running or killed job. */
    public static boolean isWorkFile(String fileName) {
        return WorkNames.isWorkFile(fileName);
    }

    /** The output that a file is the lock of, if it is one. */
    public static Optional<Path> lockedBy(Path file) {
        return WorkNames.ofLock(file).map(WorkNames::lead);
    }

    /** Makes a folder, and those above it, for what is made of some files or folders. */
    public static void createFolder(Path folder, Collection<Path> sources) throws RawreelException {
        if (!Files.isDirectory(folder)) {
            requireOutsideBags(folder);
            createFolder(folder, Access.of(sources, folder));
        }
    }

    /** Makes a folder, and those above it. One that exists stays as it is. */
    public static void createFolder(Path folder, Access access) throws OutputException {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder, access.forFolder(folder));
            }
        } catch (IOException e) {
            throw new OutputException(folder, "cannot be created: " + Failures.describe(e), e);
        }
    }

    /** Makes the folder that a file is to go into. */
    public static void createFolderFor(Path file, Collection<Path> sources) throws RawreelException {
        createFolder(new WorkNames(file).folder(), sources);
    }

    /** Cleans up after a killed run whose first output had this name, if there was one. */
    public static void recover(Path lead) throws RawreelException {
        if (Files.exists(new WorkNames(lead).lock())) {
            try (Outputs outputs = ofBag(List.of(), false)) {
                outputs.tryClaim(lead);
            }
        }
    }

    /** Ends every job of this process and removes its unfinished files. For a program that is being interrupted. */
    public static void abandonAll() {
        abandoning = true;
        UNFINISHED.forEach(Outputs::close);
    }

    /** Gives the files that are created from now on no more than this. */
    public synchronized void limitTo(Access most) {
        access = access.and(most);
    }

    /**
     * Keeps other runs from an output until this is closed, and cleans up after any that was killed.
     *
     * @param lead the first file that will be created; the others must lie in or below its folder
     */
    public void claim(Path lead) throws RawreelException {
        if (!tryClaim(lead)) {
            throw new OutputException(lead, "cannot be written: another rawreel is writing it", null);
        }
    }

    /** Like {@link #claim}, but returns false if another run has the output. */
    public synchronized boolean tryClaim(Path lead) throws RawreelException {
        UNFINISHED.add(this);
        if (closed || abandoning) {
            throw new CancelledException();
        }
        if (claim != null) {
            return true;
        }
        requireFileName(lead);
        if (!mayEnterBags) {
            requireOutsideBags(new WorkNames(lead).folder());
        }
        WorkNames names = new WorkNames(lead);
        if (lead.getFileSystem().provider().getScheme().equals("jar")) {
            throw new OutputException(
                    lead,
                    "lies in a zip, where a file cannot be locked and flushed; write it to a stream instead",
                    null);
        }
        try {
            Optional<LockFile> lock = LockFile.acquire(names, accessAt(lead));
            if (lock.isPresent()) {
                claim = new Claim(names, lock.get());
                if (lock.get().wasAbandoned()) {
                    cleanUp(claim);
                }
            }
            return lock.isPresent();
        } catch (IOException e) {
            throw failure(lead, e);
        }
    }

    /** Refuses a name that {@link #create} would refuse, so that a job can fail before its long part. */
    public synchronized void check(Path target) throws RawreelException {
        requireFileName(target);
        if (!mayEnterBags && claim == null) {
            requireOutsideBags(new WorkNames(target).folder());
        }
        if (isInput(target)) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED, target, "is an input, and inputs are never replaced; choose another name");
        }
        if (Files.exists(target) && !DiskFile.of(target).exists()) {
            throw new OutputException(target, "is a pipe or device; give the name of a file", null);
        }
        if (!overwrite && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new RefusedException(Reason.OUTPUT_EXISTS, target, "already exists", "force");
        }
        if (Files.exists(target)) {
            pending.add(target);
        }
    }

    /** Whether a file is one of the job's inputs, under whatever name. */
    public boolean isInput(Path file) {
        try {
            for (Object identity : identities(file)) {
                for (Path input : inputs.getOrDefault(identity, List.of())) {
                    if (!(identity instanceof String) || SameFile.test(file, input)) {
                        return true;
                    }
                }
            }
            return false;
        } catch (IOException cannotBeTold) {
            return true;
        }
    }

    /** Starts a file, which is compressed if its name says so. */
    public OutputFile create(Path target) throws RawreelException {
        return create(target, Job.INLINE);
    }

    /** Likewise, with a job's threads for the compressor. */
    public OutputFile create(Path target, Job job) throws RawreelException {
        OutputFile file = createVerbatim(target);
        Optional<Compression> compression = Compression.ofName(target.toString());
        try {
            if (compression.isPresent()) {
                file.compressWith(compression.get(), job.threads());
            }
            return file;
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Starts a file that gets its bytes as they are given, whatever its name. */
    public synchronized OutputFile createVerbatim(Path target) throws RawreelException {
        claim(target);
        check(target);
        try {
            WorkNames names = Objects.requireNonNull(claim).names;
            files.add(new OutputFile(target, names.part(run, files.size()), accessAt(names.lead())));
            return files.get(files.size() - 1);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Starts the job's one file for notes to itself, which never gets a name. */
    public synchronized OutputFile createScratch() throws RawreelException {
        WorkNames names = Objects.requireNonNull(claim).names;
        claim(names.lead());
        try {
            scratch = new OutputFile(names.lead(), names.part(run, Integer.MAX_VALUE), Access.OWNER);
            return scratch;
        } catch (IOException e) {
            throw failure(names.lead(), e);
        }
    }

    /** Has the commit remove an existing file. */
    public synchronized void remove(Path file) throws RawreelException {
        check(file);
        removals.add(file);
    }

    /** Gives every file its name, the first one last. After a failure, the names are as they were. */
    public synchronized void commit() throws RawreelException {
        if (closed || claim == null) {
            throw new CancelledException();
        }
        List<Commit.Step> steps = new ArrayList<>();
        for (OutputFile file : files) {
            check(file.target());
            steps.add(new Commit.Step(file.target(), Commit.stampOf(file.temporary())));
        }
        removals.forEach(file -> steps.add(new Commit.Step(file, "")));
        Commit commit = new Commit(claim.names, run, steps);
        try {
            if (steps.size() > 1) {
                claim.lock.setNote(commit.toNote());
            }
            commit.apply();
        } catch (IOException e) {
            throw undo(commit, e);
        }
    }

    @Override
    public synchronized void close() {
        UNFINISHED.remove(this);
        if (closed || claim == null) {
            closed = true;
            return;
        }
        closed = true;
        // An interrupt would close the lock file's channel, and with it the way to clean up.
        boolean interrupted = Thread.interrupted();
        boolean clean = false;
        if (scratch != null) {
            files.add(scratch);
        }
        try {
            for (OutputFile file : files) {
                file.abandon();
            }
            settle(claim);
            for (OutputFile file : files) {
                HeldFiles.retry(() -> Files.deleteIfExists(file.temporary()));
            }
            clean = true;
        } catch (IOException ignored) {
            // The lock file stays, which has the next run finish this.
        } finally {
            claim.lock.release(clean);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    static OutputException failure(Path target, IOException cause) {
        String remedy = cause instanceof NoSuchFileException ? "create its folder first" : "nothing was changed";
        return new OutputException(target, "cannot be written: " + Failures.describe(cause) + "; " + remedy, cause);
    }

    private static OutputException undo(Commit commit, IOException cause) {
        String problem = "cannot be written: " + Failures.describe(cause);
        try {
            commit.settle();
            return new OutputException(commit.names().lead(), problem + "; nothing was changed", cause);
        } catch (IOException e) {
            return new OutputException(
                    commit.names().lead(),
                    problem + "; files that it was to replace are kept beside it as .*.rawreel-old,"
                            + " and the next run for this output puts them back",
                    cause);
        }
    }

    private Access accessAt(Path lead) {
        limitTo(Access.of(pending, lead));
        pending.clear();
        return access;
    }

    private void cleanUp(Claim left) throws IOException {
        settle(left);
        for (Path part : left.names.parts()) {
            if (DiskFile.of(part).exists() && !Files.isSymbolicLink(part) && !isInput(part)) {
                Files.deleteIfExists(part);
            }
        }
    }

    /** The note goes before the unfinished files do, since it is read by which of them exist. */
    private static void settle(Claim claim) throws IOException {
        byte[] note = claim.lock.note();
        if (note.length > 0) {
            Optional<Commit> commit = Commit.parse(claim.names, note);
            if (commit.isPresent()) {
                commit.get().settle();
            }
            claim.lock.setNote(new byte[0]);
        }
    }

    private static void requireFileName(Path target) throws RawreelException {
        if (target.getFileName() == null || Files.isDirectory(target)) {
            throw new OutputException(target, "is a folder; give the name of a file", null);
        }
        if (isWorkFile(target.getFileName().toString())) {
            throw new RefusedException(
                    Reason.OUTPUT_PROTECTED,
                    target,
                    "is a name that rawreel keeps for unfinished files; choose another");
        }
    }

    /** What a file has in common with its links and other spellings. Empty if it does not exist. */
    private static List<Object> identities(Path file) {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            Path real = file.toRealPath();
            return List.of(key == null ? real : key, real.toString().toUpperCase(Locale.ROOT));
        } catch (IOException absent) {
            return List.of();
        }
    }

    /** A name for an unfinished file that no other run uses. */
    public static String newWorkName() {
        return WorkNames.unique();
    }

    /** Gives a finished file its name, in one step. */
    public static void rename(Path from, Path to) throws OutputException {
        try {
            HeldFiles.retry(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
        } catch (IOException e) {
            throw failure(to, e);
        }
    }

    /** Whether a work file is one that never got its name. */
    public static boolean isUnfinished(Path file) {
        return file.toString().endsWith(WorkNames.PART);
    }
}
