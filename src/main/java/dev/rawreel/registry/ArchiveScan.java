package dev.rawreel.registry;

import dev.rawreel.model.RawreelException;
import dev.rawreel.text.Failures;
import dev.rawreel.unpack.Archive;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What is in an archive, and in the archives inside it. They stay open until this is closed. */
public final class ArchiveScan implements Closeable {
    /** Enough for a tar of zipped frames, and an end to archives that contain themselves. */
    private static final int DEEPEST = 3;

    private final Predicate<Found> wanted;
    private final Predicate<Found> entered;
    private final int maxExpansion;
    private final List<Archive> open = new ArrayList<>();
    private final List<Found> found;

    /**
     * An archive with nothing wanted or broken in it is listed as one other file, and not by its members.
     *
     * @param entered which of the archives inside it are opened; the others are listed as archives
     */
    public ArchiveScan(Found archive, Predicate<Found> wanted, Predicate<Found> entered, int maxExpansion) {
        this(archive, wanted, entered, maxExpansion, 1);
    }

    private ArchiveScan(Found archive, Predicate<Found> wanted, Predicate<Found> entered, int maxExpansion, int depth) {
        this.wanted = wanted;
        this.entered = entered;
        this.maxExpansion = maxExpansion;
        found = scan(archive, depth);
    }

    /**
     * Lists all members, and opens no archive among them.
     *
     * @param depth 1 for an archive that lies in no other
     */
    public static ArchiveScan flat(Found archive, int depth, int maxExpansion) {
        return new ArchiveScan(archive, member -> true, member -> false, maxExpansion, depth);
    }

    public List<Found> found() {
        return found;
    }

    @Override
    public void close() {
        open.forEach(Archive::close);
        open.clear();
    }

    private List<Found> scan(Found file, int depth) {
        if (depth > DEEPEST) {
            return List.of(
                    file.broken(file.file().name() + ": lies too deep inside other archives; unpack the outer ones"));
        }
        Archive archive;
        try {
            archive = Archive.open(file.file(), maxExpansion);
        } catch (RawreelException e) {
            return List.of(file.broken(Failures.describe(e)));
        }
        List<Found> members = new ArrayList<>();
        archive.damage().ifPresent(message -> members.add(file.broken(message)));
        for (Archive.Member member : archive.members()) {
            Found each = Found.of(member, file.relative() + "/" + member.path(), folderOf(file, member));
            members.addAll(
                    each.kind() == Found.Kind.ARCHIVE && entered.test(each) ? scan(each, depth + 1) : List.of(each));
        }
        if (members.stream().noneMatch(wanted.or(member -> member.kind() == Found.Kind.BROKEN))) {
            archive.close();
            return List.of(file.as(Found.Kind.OTHER_FILE));
        }
        for (String path : archive.emptyFolders()) {
            Archive.Member folder = archive.member(path);
            members.add(Found.of(folder, file.relative() + "/" + path, folderOf(file, folder))
                    .as(Found.Kind.EMPTY_FOLDER));
        }
        open.add(archive);
        members.sort(Comparator.comparing(Found::relative));
        return members;
    }

    /** Whoever made the archive chose these names, so they must be shown to stay inside the mirror. */
    private static Optional<String> folderOf(Found archive, Archive.Member member) {
        String stem = Formats.stem(archive.file().fileName());
        boolean safe = !stem.matches("\\.{0,2}")
                && Stream.of(member.path().split("/", -1))
                        .noneMatch(part -> part.matches("\\.{0,2}|(?s).*[\\\\:\\p{Cntrl}].*"));
        String inside = member.path().substring(0, member.path().lastIndexOf('/') + 1);
        return archive.folder().filter(outer -> safe).map(outer -> outer + stem + "/" + inside);
    }
}
