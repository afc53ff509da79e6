package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.model.Fingerprint;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a bag knows of its sources. Each entry lies in a folder that is listed too, and nothing that was stored ever leaves. */
final class SourceInventory {
    private static final DateTimeFormatter DATED =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final NavigableMap<String, Entry> entries = new TreeMap<>();

    /** The paths of earlier versions by their former ones. Some may have moved on. */
    private final Map<String, Set<String>> byFormer = new HashMap<>();

    SourceInventory() {
        entries.put(Spelling.ROOT, Entry.bare(Entry.Kind.FOLDER, Spelling.ROOT));
    }

    /** A folder and all that is below it, each folder before what is in it. */
    List<Entry> within(String folder) {
        // The character after the slash is 0.
        Collection<Entry> below = folder.equals(Spelling.ROOT)
                ? entries.values()
                : entries.subMap(folder + "/", folder + "0").values();
        return Stream.concat(
                        find(folder).stream(),
                        below.stream().filter(entry -> !entry.path().equals(folder)))
                .toList();
    }

    Stream<Entry> ofKind(Entry.Kind kind) {
        return entries.values().stream().filter(entry -> entry.kind() == kind);
    }

    /** What the bag holds at a path. */
    Optional<Entry> find(String path) {
        return Optional.ofNullable(entries.get(path)).filter(entry -> entry.kind() != Entry.Kind.PENDING);
    }

    boolean isFolder(String path) {
        return find(path).filter(entry -> entry.kind() == Entry.Kind.FOLDER).isPresent();
    }

    /** All that a source ever had at a path, starting with what has that path now. */
    List<Entry> versions(String path) {
        return Stream.concat(
                        find(path).stream(),
                        byFormer.getOrDefault(path, Set.of()).stream()
                                .flatMap(dated -> find(dated).stream())
                                .filter(entry -> entry.former().equals(path)))
                .toList();
    }

    /** The size and hash of each file of the payload. */
    SortedMap<String, Fingerprint> payload() {
        SortedMap<String, Fingerprint> payload = new TreeMap<>();
        ofKind(Entry.Kind.FILE)
                .forEach(entry -> entry.stored().forEach(file -> payload.put(file.place(), file.content())));
        return payload;
    }

    /** Gives an entry its path. Anything else that has it becomes an earlier version. */
    void put(Entry entry) {
        if (!entry.path().equals(Spelling.ROOT)) {
            putFolderOf(entry);
        }
        find(entry.path()).filter(other -> !other.isSameAs(entry)).ifPresent(other -> move(other, retired(other)));
        entries.put(entry.path(), entry);
        if (!entry.former().isEmpty()) {
            byFormer.computeIfAbsent(entry.former(), path -> new TreeSet<>()).add(entry.path());
        }
    }

    /** Adds a file or link without displacing anything, under a dated name if it is earlier or its own is taken. */
    void add(Entry entry, boolean earlier) {
        Entry placed = entry.at(
                Spelling.child(freeFolder(Spelling.parent(entry.path())), Spelling.name(entry.path())), entry.former());
        boolean taken = find(placed.path())
                .filter(other -> !other.isSameAs(entry) || !other.stored().equals(entry.stored()))
                .isPresent();
        put(earlier || taken ? placed.at(retired(placed).path(), entry.path()) : placed);
    }

    /** An entry as an earlier version, under a free name that has its date. */
    Entry retired(Entry entry) {
        Instant time = entry.attributes().modified();
        String date = time.equals(Instant.MIN) ? "earlier" : DATED.format(time);
        String path = PayloadNames.marked(entry.path(), date);
        for (int number = 2; entries.containsKey(path); number++) {
            path = PayloadNames.marked(entry.path(), date + "-" + number);
        }
        return entry.at(path, entry.path());
    }

    /** Puts an entry in the place of another, with all that was below that. */
    void move(Entry from, Entry to) {
        List<Entry> moved = within(from.path());
        moved.forEach(this::remove);
        put(to);
        for (Entry below : moved.subList(1, moved.size())) {
            put(below.at(
                    Spelling.child(to.path(), Spelling.from(from.path(), below.path())),
                    below.former().isEmpty() ? below.path() : below.former()));
        }
    }

    void remove(Entry entry) {
        entries.remove(entry.path(), entry);
    }

    /** A folder that has no place of its own is where its first file is. */
    private void putFolderOf(Entry entry) {
        String path = Spelling.parent(entry.path());
        Entry folder = find(path).filter(any -> isFolder(path)).orElseGet(() -> Entry.bare(Entry.Kind.FOLDER, path));
        boolean placed = folder.stored().isEmpty()
                && !entry.stored().isEmpty()
                && entry.lead().contains("/")
                && !path.equals(Spelling.ROOT);
        if (placed || !isFolder(path)) {
            put(placed ? folder.storedAt(Spelling.parent(entry.lead())) : folder);
        }
    }

    private String freeFolder(String wanted) {
        String path = wanted.equals(Spelling.ROOT)
                ? wanted
                : Spelling.child(freeFolder(Spelling.parent(wanted)), Spelling.name(wanted));
        while (find(path).isPresent() && !isFolder(path)) {
            path = PayloadNames.marked(path, "earlier");
        }
        return path;
    }
}
