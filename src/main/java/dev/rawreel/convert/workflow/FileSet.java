package dev.rawreel.convert.workflow;

import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.format.Format;
import dev.rawreel.format.SideFile;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Listener;
import dev.rawreel.model.MismatchException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RestoreContents.Proof;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files of one conversion: the recording or its series, its side files, the restore file, and the files beside them that would be
 * false for any other recording. They are checked, replaced and removed as one.
 */
public final class FileSet implements AutoCloseable {

    private final OutputName name;
    private final Format format;
    private final Outputs outputs;
    private final Path restoreFile;

    /** @param overwrite whether an existing set may be replaced */
    public FileSet(OutputName name, Format format, List<Path> inputs, boolean overwrite) {
        this(name, format, new Outputs(inputs, overwrite));
    }

    /** Takes over the outputs. */
    public FileSet(OutputName name, Format format, Outputs outputs) {
        this.name = name;
        this.format = format;
        this.outputs = outputs;
        Path named = name.isSeries() ? name.path() : name.file(0);
        restoreFile = named.resolveSibling(named.getFileName() + IdentifiedFile.RESTORE_SUFFIX);
    }

    /** Keeps other runs away until this is closed, and refuses what can be refused before any frame is read. */
    public void claim() throws RawreelException {
        check(name.file(0));
        outputs.claim(name.file(0));
    }

    /** The files of a set with so many recordings that exist now. */
    public List<Path> existing(int count) {
        return Stream.concat(IntStream.range(0, count).mapToObj(name::file), Stream.of(restoreFile))
                .filter(FileSet::isTaken)
                .toList();
    }

    /** The files that a new set of any length would replace or remove. */
    public List<Path> displaced() {
        return Stream.of(existing(1), surplusFiles(0), beside(format::indexNames))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Says whether the existing files are what a plan would write, by a comparison of all their bytes. */
    public OutputState compare(Plan plan, boolean reversible, Job job) throws IOException {
        List<Path> surplus = surplusFiles(plan.fileCount());
        if (existing(plan.fileCount()).isEmpty() && surplus.isEmpty()) {
            return OutputState.ABSENT;
        }
        if (!surplus.isEmpty()) {
            return OutputState.different("it has files past the input's last frame, from "
                    + surplus.get(0).getFileName());
        }
        OutputState recordings = compareRecordings(plan, job);
        if (recordings.state() == OutputState.State.DIFFERENT) {
            return recordings;
        }
        OutputState all = recordings;
        for (Path file : unwritten(plan).keySet()) {
            // One that we did not make may hold data that is nowhere else.
            all = all.orWorse(
                    !isTaken(file) || format.madeSideFile(Decompressed.head(DiskFile.of(file)))
                            ? OutputState.stale("its " + file.getFileName() + " is missing or out of date")
                            : OutputState.different("its " + file.getFileName() + " is another recording's"));
        }
        if (!isTaken(restoreFile)) {
            return all.orWorse(reversible ? OutputState.stale("its restore file is missing") : OutputState.COMPLETE);
        }
        StoredSet stored = new StoredSet(
                DiskFile.of(restoreFile),
                DiskFile.of(name.file(0)),
                Optional.of(String.valueOf(name.path().getFileName())).filter(OutputName::isSeries));

        return all.orWorse(new RestoreFileCheck(stored, plan.inputs(), job).compare(recordings));
    }

    /** Writes the plan's files, proves the restore file if one is wanted, and commits them all. */
    public Outcome write(Plan plan, boolean reversible, Job job) throws IOException {
        return write(plan, reversible, job, proved -> {});
    }

    /**
     * Files that are flushed and proved, but have no names yet.
     *
     * @param files the recordings, and then the restore file
     */
    public record Proved(Proof proof, List<OutputFile> files) {}

    /** Likewise, and tells a listener of a reversible conversion while it can still call it off. */
    public Outcome write(Plan plan, boolean reversible, Job job, Listener<Proved> beforeCommit) throws IOException {
        List<Path> obsolete = new ArrayList<>(surplusFiles(plan.fileCount()));
        obsolete.addAll(beside(format::indexNames));
        for (Path file : Stream.of(plan.files(), unwritten(plan).keySet(), obsolete, List.of(restoreFile))
                .flatMap(Collection::stream)
                .toList()) {
            check(file);
        }
        List<Warning> warnings = new ArrayList<>(plan.warnings());
        if (isTaken(name.file(0))) {
            beside(format::sideFileNames).stream()
                    .filter(side -> !outputs.isInput(side) && !plan.sideFiles().containsKey(side))
                    .forEach(side -> warnings.add(new Warning(
                                    Warning.Kind.NOTICE,
                                    "describes the recording that was replaced, and is left as it is")
                            .about(side)));
        }
        List<OutputFile> files;
        Optional<Proof> proof = Optional.empty();
        if (reversible) {
            Proved proved = Proving.write(plan, outputs, restoreFile, job);
            beforeCommit.accept(proved);
            files = proved.files.subList(0, plan.fileCount());
            proof = Optional.of(proved.proof);
        } else {
            files = plan.write(outputs, null, job);
            if (isTaken(restoreFile) && !restoreFileFits(files, job)) {
                obsolete.add(restoreFile);
            }
        }
        for (Map.Entry<Path, SideFile> side : unwritten(plan).entrySet()) {
            OutputFile file = outputs.createVerbatim(side.getKey());
            file.write(side.getValue().bytes().duplicate());
            file.finish();
        }
        for (Path file : obsolete) {
            outputs.remove(file);
        }
        outputs.commit();
        if (!obsolete.isEmpty()) {
            warnings.add(new Warning(Warning.Kind.NOTICE, "removed with the recording that was replaced")
                    .about(Plurals.firstOf(obsolete)));
        }
        warnings.addAll(aboutInputs(plan.inputs(), reversible));
        return new Outcome(
                plan.files(),
                plan.frames().frameCount(),
                plan.frames().shape(),
                files.stream().mapToLong(OutputFile::length).sum(),
                warnings,
                proof,
                obsolete);
    }

    @Override
    public void close() {
        outputs.close();
    }

    /** The side files that are not there yet. Another run may have written a shared one since the plan was made. */
    private static Map<Path, SideFile> unwritten(Plan plan) throws IOException {
        Map<Path, SideFile> files = new LinkedHashMap<>();
        for (Map.Entry<Path, SideFile> entry : plan.sideFiles().entrySet()) {
            SideFile side = entry.getValue();
            DiskFile file = DiskFile.of(entry.getKey());
            if (!side.present()
                    && !(file.exists()
                            && StreamMatch.compare(
                                            file, out -> out.write(side.bytes().duplicate()))
                                    == StreamMatch.Result.EQUAL)) {
                files.put(entry.getKey(), side);
            }
        }
        return files;
    }

    private void check(Path file) throws RawreelException {
        if (isTaken(file) && !outputs.isInput(file)) {
            ReplaceGuard.protect(file, format);
        }
        outputs.check(file);
    }

    private OutputState compareRecordings(Plan plan, Job job) throws IOException {
        int count = plan.fileCount();

        OutputState standing = OutputState.COMPLETE;
        int missing = 0;
        for (int i = 0; i < count && standing.state() != OutputState.State.DIFFERENT; i++) {
            DiskFile file = DiskFile.of(name.file(i));
            if (!file.exists()) {
                missing++;
                standing = standing.orWorse(
                        isTaken(name.file(i))
                                ? OutputState.different(file.fileName() + " is no file")
                                : OutputState.COMPLETE);
                continue;
            }
            OutputState one = new FullCheck(plan.pump(i), format).compare(file, count == 1 ? job : Job.INLINE);
            standing = standing.orWorse(
                    name.isSeries()
                            ? new OutputState(one.state(), "at " + file.fileName() + ", " + one.reason())
                            : one);
        }
        String lack = name.isSeries()
                ? "it lacks " + missing + " of its " + Plurals.count(count, "file")
                : "only its restore file is left";
        return missing == 0 ? standing : standing.orWorse(OutputState.partial(lack));
    }

    /** The files of a longer series, which would be joined with a new one of so many. */
    private List<Path> surplusFiles(int count) {
        return name.isSeries()
                ? OutputName.numbersFrom(count, number -> isTaken(name.file(number))).stream()
                        .map(name::file)
                        .toList()
                : List.of();
    }

    private List<Path> beside(Function<String, List<String>> names) {
        Path first = name.file(0);
        return names.apply(Compression.plainName(String.valueOf(first.getFileName()))).stream()
                .map(first::resolveSibling)
                .filter(file -> DiskFile.of(file).exists())
                .toList();
    }

    /** The same bytes written again without a restore file must not cost the way back to their original. */
    private boolean restoreFileFits(List<OutputFile> files, Job job) throws IOException {
        try (RestoreReader reader = RestoreReader.open(DiskFile.of(restoreFile))) {
            List<Fingerprint> listed = reader.contents().converted();
            boolean fits = listed.size() == files.size();
            for (int i = 0; fits && i < files.size(); i++) {
                try (ByteSource written = Proving.readBack(files.get(i))) {
                    fits = Sha256.matches(written, listed.get(i), job);
                }
            }
            return fits;
        } catch (MismatchException | InputException useless) {
            return false;
        }
    }

    private static List<Warning> aboutInputs(Inputs inputs, boolean reversible) {
        List<Warning> warnings = new ArrayList<>(inputs.aboutChanges(reversible));
        if (reversible
                && inputs.files().stream()
                        .anyMatch(file -> file.reader().source().isUnpacked())) {
            warnings.add(new Warning(
                            Warning.Kind.NOTICE,
                            "restore will give the plain recording, without any compression or archive that it came in")
                    .about(inputs.frames().name()));
        }
        return warnings;
    }

    private static boolean isTaken(Path file) {
        return Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    }
}
