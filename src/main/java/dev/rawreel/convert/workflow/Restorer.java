package dev.rawreel.convert.workflow;

import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.format.registry.SirilNames;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.job.Job;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.RefusedException.Reason;
import dev.rawreel.model.RestoreContents;
import dev.rawreel.model.RestoreContents.Original;
import dev.rawreel.model.RestoreContents.Restored;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Rebuilds the originals of a reversible conversion as files, with their times and their side files. */
public final class Restorer {

    private final boolean overwrite;
    private final Job job;
    private final Consumer<Warning> warnings;

    public Restorer(boolean overwrite, Job job, Consumer<Warning> warnings) {
        this.overwrite = overwrite;
        this.job = job;
        this.warnings = warnings;
    }

    /** Restores a converted file, a series or one of its files, under a given name or into an existing folder. */
    public List<Restored> restore(Path converted, Path output) throws IOException {
        try (Locator locator = Locator.withoutLimit()) {
            StoredFile file = locator.recording(converted);
            Optional<StoredSet> set = StoredSet.of(file);
            StoredFile first = set.map(StoredSet::first).orElse(file);
            if (!first.exists() && (set.isPresent() || !OutputName.isSeries(file.fileName()))) {
                first.open().close();
            }
            if (set.isEmpty()) {
                throw new InputException(
                        file.name() + IdentifiedFile.RESTORE_SUFFIX,
                        "no such file; only reversible conversions and normalizing write one, and it must stay beside the converted file");
            }
            return Files.isDirectory(output)
                    ? restoreInto(set.get(), output, Set.of())
                    : restoreAs(set.get(), new OutputName(output));
        }
    }

    /**
     * Restores under the names that the originals had. One that is there already is left as it is.
     *
     * @param withheld the names of side files that are not to be written
     */
    public List<Restored> restoreInto(StoredSet set, Path folder, Set<String> withheld) throws IOException {
        try (RestorePair pair = RestorePair.open(set, job)) {
            List<String> names = List.copyOf(byName(set, pair.contents()).keySet());
            List<Restored> files = new ArrayList<>();
            for (Original original : pair.contents().originals()) {
                Path file = folder.resolve(names.get(files.size()));
                files.add(new Restored(file, Optional.of(original.fingerprint()), !holds(file, original)));
            }
            Outputs.createFolder(folder, pair.paths());
            return write(pair, set, files, withheld, false);
        }
    }

    /** The originals and then the side files, by the names that they get in a folder. */
    public static Map<String, Original> byName(StoredSet set, RestoreContents contents) throws RawreelException {
        Map<String, Original> files = new LinkedHashMap<>();
        for (Original original : contents.originals()) {
            if (files.put(safe(original.name().orElseGet(() -> nameAfter(set, original)), set), original) != null) {
                throw new RefusedException(
                        Reason.AMBIGUOUS_INPUT,
                        set.name(),
                        "was joined from files without names of their own; restore it to a name with %04d");
            }
        }
        for (Original side : contents.sideFiles()) {
            files.putIfAbsent(safe(side.name().orElse(""), set), side);
        }
        return files;
    }

    /** Whether a name is, on this system, that of a file directly in a folder. */
    public static boolean isFileName(String name) {
        try {
            return !name.matches("\\.{0,2}")
                    && name.equals(String.valueOf(Path.of(name).getFileName()));
        } catch (InvalidPathException notOnThisSystem) {
            return false;
        }
    }

    private List<Restored> restoreAs(StoredSet set, OutputName name) throws IOException {
        try (RestorePair pair = RestorePair.open(set, job)) {
            List<Original> originals = pair.contents().originals();
            if (originals.size() > 1 && !name.isSeries()) {
                throw new RefusedException(
                        Reason.AMBIGUOUS_INPUT,
                        set.name(),
                        "was joined from " + originals.size()
                                + " files; restore it into a folder, or put %04d in the output's name");
            }
            return write(
                    pair,
                    set,
                    IntStream.range(0, originals.size())
                            .mapToObj(i -> new Restored(
                                    name.file(i), Optional.of(originals.get(i).fingerprint()), true))
                            .toList(),
                    Set.of(),
                    true);
        }
    }

    /** @param compressing whether a compressor's suffix asks for compression, as it does in a name that the user gave */
    private List<Restored> write(
            RestorePair pair, StoredSet set, List<Restored> recordings, Set<String> withheld, boolean compressing)
            throws IOException {
        List<Original> all = new ArrayList<>(pair.contents().originals());
        all.addAll(pair.contents().sideFiles());
        try (Outputs outputs = new Outputs(pair.paths(), overwrite)) {
            Map<Integer, Restored> files = new TreeMap<>();
            for (int i = 0; i < all.size(); i++) {
                Optional<Restored> file = i < recordings.size()
                        ? Optional.of(recordings.get(i))
                        : all.get(i).name().filter(withheld::contains).isPresent()
                                ? Optional.empty()
                                : placeSideFile(all.get(i), set, files.values());
                if (file.isPresent()) {
                    files.put(i, file.get());
                    check(outputs, file.get(), all.get(i));
                }
            }

            List<OutputFile> written = new ArrayList<>();
            pair.rebuild(
                    index -> {
                        Restored file = files.get(index);
                        if (file == null || !file.written()) {
                            return bytes -> {};
                        }
                        finishLast(written);
                        OutputFile out = compressing && index < recordings.size()
                                ? outputs.create(file.file(), job)
                                : outputs.createVerbatim(file.file());
                        all.get(index).modified().ifPresent(out::setModified);
                        out.prepareReadBack();
                        written.add(out);
                        return out;
                    },
                    job);
            if (!written.isEmpty()) {
                finishLast(written);
                outputs.commit();
            }
            recordings.forEach(file -> SirilNames.warning(file.file()).ifPresent(warnings));
            return List.copyOf(files.values());
        }
    }

    private static void check(Outputs outputs, Restored file, Original original) throws RawreelException {
        if (file.written()) {
            if (original.format().isPresent() && !outputs.isInput(file.file())) {
                ReplaceGuard.protect(
                        file.file(), Formats.named(original.format().get()));
            }
            outputs.check(file.file());
        }
    }

    private void finishLast(List<OutputFile> files) throws IOException {
        if (!files.isEmpty()) {
            files.get(files.size() - 1).finishAndReadBack(job);
        }
    }

    /** Several recordings may share a side file, and the user may have edited it, so one in the way is only a warning. */
    private Optional<Restored> placeSideFile(Original side, StoredSet set, Collection<Restored> others)
            throws IOException {
        Path file =
                others.iterator().next().file().resolveSibling(safe(side.name().orElse(""), set));
        boolean there = holds(file, side);
        if (others.stream().anyMatch(other -> other.file().equals(file))
                || (!there && !overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS))) {
            warnings.accept(
                    new Warning(Warning.Kind.DROPPED, "is not restored, since another file has that name").about(file));
            return Optional.empty();
        }
        return Optional.of(new Restored(file, Optional.of(side.fingerprint()), !there));
    }

    private boolean holds(Path file, Original original) throws IOException {
        DiskFile existing = DiskFile.of(file);
        if (!existing.exists() || existing.length() != original.fingerprint().length()) {
            return false;
        }
        try (ByteSource source = existing.open()) {
            return Sha256.matches(source, original.fingerprint(), job);
        }
    }

    /** Version 1 keeps no name, so the converted file's serves, with the original's usual extension. */
    private static String nameAfter(StoredSet set, Original original) {
        String name = Compression.plainName(set.series().orElse(set.first().fileName()))
                .replaceAll("_?%0[1-9]d", "");
        return original.format()
                .flatMap(Formats::find)
                .filter(format -> Formats.ofName(name).indexOf(format) != 0)
                .map(format -> Formats.stem(name) + "." + format.extensions().get(0))
                .orElse(name);
    }

    /** Anyone can write a restore file, so a stored name must be shown to be that of a file directly in the folder. */
    private static String safe(String name, StoredSet set) throws InputException {
        if (!isFileName(name)) {
            throw new InputException(
                    set.restoreFile().name(), "stores the name \"" + name + "\", which is unsafe to write under");
        }
        return name;
    }
}
