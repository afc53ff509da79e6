package dev.rawreel.unpack;

import dev.rawreel.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What unpacking a zip or tar would leave: of several members with one name, the last. */
final class ArchiveIndex {
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> folders = new HashSet<>();
    private @Nullable String damage;

    /**
     * Any member but a folder.
     *
     * @param name its path in the archive, with forward slashes
     * @param content null for a symbolic link, a pipe or a device
     */
    record Entry(String name, Instant modified, @Nullable Content content) {}

    /** A member's bytes, which can be read any number of times. Closing what is opened leaves the archive open. */
    interface Content {
        /** Opens it for random access, under the name that messages call it by. */
        ByteSource open(String name, Spool spool) throws IOException;

        InputStream stream() throws IOException;
    }

    void add(String name, Instant modified, @Nullable Content content) {
        entries.put(MemberNames.key(name), new Entry(MemberNames.tidy(name), modified, content));
    }

    void addFolder(String name) {
        entries.remove(MemberNames.key(name));
        folders.add(MemberNames.key(name));
    }

    void noteDamage(String sign) {
        damage = sign;
    }

    Collection<Entry> entries() {
        return entries.values();
    }

    List<String> emptyFolders() {
        Set<String> taken = new HashSet<>(entries.keySet());
        NavigableSet<String> all = new TreeSet<>(taken);
        all.addAll(folders);
        return folders.stream()
                .filter(folder -> !folder.isEmpty() && !taken.contains(folder))
                .filter(folder ->
                        !Objects.toString(all.ceiling(folder + "/"), "").startsWith(folder + "/"))
                .toList();
    }

    Optional<Entry> find(String name) {
        return Optional.ofNullable(entries.get(MemberNames.key(name)));
    }

    /** Why the list may be incomplete. */
    Optional<String> damage() {
        return Optional.ofNullable(damage);
    }
}
