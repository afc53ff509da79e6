package dev.rawreel.convert.workflow;

import dev.rawreel.convert.restore.RestoreReader;
import dev.rawreel.format.Format;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.io.unpack.Decompressed;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A restore file and the name of the converted files that it belongs to, as they lie in a folder or an archive. Any of
 * them may have been compressed or unpacked since they were written.
 *
 * @param first the converted file, or the first of a series; it need not exist
 * @param series the name of a series, with {@code %04d} in it
 */
public record StoredSet(StoredFile restoreFile, StoredFile first, Optional<String> series) {
    /** The set that a converted file, one file of a series, the name of a series or a restore file belongs to. */
    public static Optional<StoredSet> of(StoredFile file) {
        String name = file.fileName();
        if (!file.exists()) {
            return OutputName.isSeries(name)
                    ? ofSeries(file, name)
                    : ofSingle(file.sibling(OutputName.expand(name, 0)));
        }
        if (Compression.plainName(name).endsWith(IdentifiedFile.RESTORE_SUFFIX)
                && IdentifiedFile.of(file).kind() == IdentifiedFile.Kind.RESTORE_FILE) {
            return Optional.of(ofRestoreFile(file));
        }
        StoredFile target = file.linkTarget();
        return ofSingle(file)
                .or(() -> ofMember(file))
                .or(() -> target.name().equals(file.name()) ? Optional.empty() : of(target));
    }

    public static StoredSet ofRestoreFile(StoredFile restoreFile) {
        String base = baseOf(restoreFile);
        StoredFile single = anyForm(restoreFile, base);
        return single.exists() || !OutputName.isSeries(base)
                ? new StoredSet(restoreFile, single, Optional.empty())
                : new StoredSet(restoreFile, anyForm(restoreFile, OutputName.expand(base, 0)), Optional.of(base));
    }

    /** What messages call the converted files. */
    public String name() {
        return series.map(first::sibling).orElse(first).name();
    }

    /** The n-th converted file, which need not exist. */
    public StoredFile file(int index) {
        return index == 0 ? first : anyForm(restoreFile, OutputName.expand(series.orElseThrow(), index));
    }

    /** The converted files that the restore file lists or, if that cannot be read, the first. */
    public List<StoredFile> files() {
        if (series.isEmpty()) {
            return List.of(first);
        }
        try (RestoreReader reader = RestoreReader.open(restoreFile)) {
            return IntStream.range(0, reader.contents().converted().size())
                    .mapToObj(this::file)
                    .toList();
        } catch (IOException damaged) {
            return List.of(first);
        }
    }

    /** The side files that the conversion made, which are no originals. */
    public List<StoredFile> madeSideFiles() {
        return Formats.all().stream()
                .flatMap(format -> format.sideFileNames(Compression.plainName(first.fileName())).stream()
                        .map(first::sibling)
                        .filter(side -> side.exists() && isMade(side, format)))
                .toList();
    }

    private static boolean isMade(StoredFile side, Format format) {
        try {
            return format.madeSideFile(Decompressed.head(side));
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Whether the restore file is named after another form of the file that also exists, and so may be that one's. */
    public boolean isBorrowed() {
        String base = baseOf(restoreFile);
        return series.isEmpty()
                && !base.equals(first.fileName())
                && restoreFile.sibling(base).exists();
    }

    private static Optional<StoredSet> ofSingle(StoredFile file) {
        return restoreFileFor(file, file.fileName()).map(found -> new StoredSet(found, file, Optional.empty()));
    }

    private static Optional<StoredSet> ofSeries(StoredFile neighbour, String series) {
        return restoreFileFor(neighbour, series)
                .map(found ->
                        new StoredSet(found, anyForm(neighbour, OutputName.expand(series, 0)), Optional.of(series)));
    }

    private static Optional<StoredSet> ofMember(StoredFile file) {
        return OutputName.seriesOf(file.fileName()).stream()
                .flatMap(series -> ofSeries(file, series).stream())
                .findFirst();
    }

    private static Optional<StoredFile> restoreFileFor(StoredFile neighbour, String name) {
        return forms(name)
                .map(form -> Decompressed.orCompressed(neighbour, form + IdentifiedFile.RESTORE_SUFFIX))
                .filter(StoredFile::exists)
                .findFirst();
    }

    private static StoredFile anyForm(StoredFile neighbour, String name) {
        return forms(name)
                .map(neighbour::sibling)
                .filter(StoredFile::exists)
                .findFirst()
                .orElseGet(() -> neighbour.sibling(name));
    }

    /** A name, and then what it would be with any other compression. */
    private static Stream<String> forms(String name) {
        String plain = Compression.plainName(name);
        return Stream.concat(
                        Stream.of(name, plain), Stream.of(Compression.values()).map(each -> plain + each.suffix()))
                .distinct();
    }

    private static String baseOf(StoredFile restoreFile) {
        String name = Compression.plainName(restoreFile.fileName());
        return name.substring(0, name.length() - IdentifiedFile.RESTORE_SUFFIX.length());
    }
}
