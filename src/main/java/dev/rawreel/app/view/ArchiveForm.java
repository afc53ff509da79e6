package dev.rawreel.app.view;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the user has chosen in the archive dialog, as it was typed. Immutable.
 *
 * @param compression empty for none
 * @param update whether a file that differs from the archive's takes its name
 */
record ArchiveForm(Kind kind, Map<Place, String> places, String compression, boolean update) {
    static final ArchiveForm NONE = new ArchiveForm(Kind.ARCHIVE, Map.of(), "", false);
    static final String UPDATE = "Take in files that differ, and keep the earlier ones";

    enum Place {
        SOURCE("Originals"),
        ARCHIVE("Archive"),
        RESTORED("Restore into");

        final String label;

        Place(String label) {
            this.label = label;
        }
    }

    enum Kind {
        ARCHIVE(
                "Archive a folder",
                        "Copies a folder into an archive, and unpacks each CINE with proof. Give a new or empty folder as the archive, or that of an earlier run.",
                "Archived. Check it against the source before you delete anything.", "Not everything was archived."),
        CHECK(
                "Check against the source",
                "Compares every byte of the originals with what the archive rebuilds, and says whether they may be deleted.",
                "The originals are safe to delete.",
                "Do not delete the originals. If the archive is damaged, choose Repair."),
        MEND(
                "Repair",
                "Writes an archive's missing and altered files again from the originals, and changes nothing else.",
                "Nothing in the archive is damaged now.",
                "Not everything could be repaired."),
        VERIFY(
                "Verify",
                "Compares an archive with its checksums; choose its top folder. Elsewhere it looks only at recordings, and each needs its restore file. It does not look at the originals.",
                "It matches its checksums.",
                "It is damaged, or has no checksums to vouch for it."),
        RESTORE(
                "Restore",
                        "Rebuilds the originals from an archive or a converted file, and checks each. No file is replaced.",
                "Restored.", "Not everything was restored.");

        final String title;
        final String purpose;
        final String success;
        final String failure;

        Kind(String title, String purpose, String success, String failure) {
            this.title = title;
            this.purpose = purpose;
            this.success = success;
            this.failure = failure;
        }

        boolean needs(Place place) {
            return switch (place) {
                case SOURCE -> this == ARCHIVE || this == CHECK || this == MEND;
                case ARCHIVE -> true;
                case RESTORED -> this == RESTORE;
            };
        }
    }

    String entry(Place place) {
        return places.getOrDefault(place, "");
    }

    ArchiveForm with(Kind other) {
        return new ArchiveForm(other, places, compression, update);
    }

    ArchiveForm with(Place place, String entry) {
        Map<Place, String> all = new HashMap<>(places);
        all.put(place, entry);
        return new ArchiveForm(kind, Map.copyOf(all), compression, update);
    }

    ArchiveForm withCompression(String name) {
        return new ArchiveForm(kind, places, name, update);
    }

    ArchiveForm withUpdate(boolean on) {
        return new ArchiveForm(kind, places, compression, on);
    }

    /** Whether an entry can be no path. */
    boolean isWrong(Place place) {
        try {
            path(place);
            return false;
        } catch (InvalidPathException e) {
            return true;
        }
    }

    /** None while a place is missing. */
    List<String> words() {
        if (Stream.of(Place.values())
                .anyMatch(place -> kind.needs(place) && (entry(place).isBlank() || isWrong(place)))) {
            return List.of();
        }
        String archive = path(Place.ARCHIVE);
        return switch (kind) {
            case ARCHIVE ->
                Stream.of(
                                List.of("archive", path(Place.SOURCE), archive),
                                compression.isEmpty() ? List.<String>of() : List.of("--compress", compression),
                                update ? List.of("--update") : List.<String>of())
                        .flatMap(List::stream)
                        .toList();
            case MEND -> List.of("archive", path(Place.SOURCE), archive, "--mend");
            case CHECK -> List.of("verify", archive, "--against", path(Place.SOURCE));
            case VERIFY -> List.of("verify", archive, "--require-restore");
            case RESTORE -> List.of("restore", archive, path(Place.RESTORED));
        };
    }

    /** A name may end in a space, and the one without it may be another folder. */
    private String path(Place place) {
        Path here = Path.of("").toAbsolutePath();
        return (Files.exists(here.resolve(entry(place)))
                        ? here.resolve(entry(place))
                        : Naming.resolve(here, entry(place)))
                .toString();
    }
}
