package dev.rawreel.bag;

import dev.rawreel.model.Fingerprint;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a bag knows of its source. Nothing that has been stored ever leaves it. */
final class SourceInventory {
    private final NavigableMap<String, Entry> current = new TreeMap<>();

    /** Files and links whose paths others have taken since. */
    private final NavigableMap<String, Entry> earlier = new TreeMap<>();

    /** Each folder comes before what is in it. */
    List<Entry> current() {
        return Stream.concat(
                        find(Spelling.ROOT).stream(),
                        current.values().stream().filter(entry -> !entry.path().equals(Spelling.ROOT)))
                .toList();
    }

    List<Entry> earlier() {
        return List.copyOf(earlier.values());
    }

    Optional<Entry> find(String path) {
        return Optional.ofNullable(current.get(path));
    }

    /** The size and hash of each file of the payload. */
    SortedMap<String, Fingerprint> payload() {
        SortedMap<String, Fingerprint> payload = new TreeMap<>();
        Stream.concat(current.values().stream(), earlier.values().stream())
                .flatMap(entry -> entry.stored().stream())
                .forEach(file -> payload.put(file.path(), file.content()));
        return payload;
    }

    boolean hasFolderFor(Entry entry) {
        return entry.path().equals(Spelling.ROOT)
                ? entry.kind() == Entry.Kind.FOLDER
                : find(Spelling.parent(entry.path()))
                        .filter(parent -> parent.kind() == Entry.Kind.FOLDER)
                        .isPresent();
    }

    /** Takes what stands at a path now. What stood there, or below it, becomes an earlier version. */
    void put(Entry entry) {
        Entry.Kind before = find(entry.path()).map(Entry::kind).orElse(Entry.Kind.PENDING);
        if (entry.kind() == Entry.Kind.PENDING && (before == Entry.Kind.FILE || before == Entry.Kind.FOLDER)) {
            return;
        }
        if (!hasFolderFor(entry)) {
            putEarlier(entry);
            return;
        }
        if (before == Entry.Kind.FOLDER && entry.kind() != Entry.Kind.FOLDER) {
            // The character after the slash is 0.
            Map<String, Entry> below = current.subMap(entry.path() + "/", entry.path() + "0");
            below.values().forEach(this::putEarlier);
            below.clear();
        }
        Optional.ofNullable(current.put(entry.path(), entry)).ifPresent(this::putEarlier);
        earlier.remove(key(entry));
    }

    void putEarlier(Entry entry) {
        if (entry.kind() == Entry.Kind.FILE || entry.kind() == Entry.Kind.LINK) {
            earlier.put(key(entry), entry);
        }
    }

    private static String key(Entry entry) {
        return entry.stored().isEmpty()
                ? entry.path() + "\t" + entry.target()
                : entry.stored().get(0).path();
    }

    /** Takes the folders and links of the source, and notes the files that are still to be archived. */
    void follow(Listing source) {
        current.values().removeIf(entry -> entry.kind() == Entry.Kind.PENDING || entry.kind() == Entry.Kind.SPECIAL);
        for (Listing.Item item : source.items()) {
            put(item.entry().kind() == Entry.Kind.FILE ? item.entry().as(Entry.Kind.PENDING) : item.entry());
        }
    }
}
