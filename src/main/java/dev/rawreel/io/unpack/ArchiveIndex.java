package dev.rawreel.io.unpack;

import dev.rawreel.io.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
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

    /** The name that each stored one goes by. */
    private final Map<String, String> names = new HashMap<>();

    private final Set<String> folders = new HashSet<>();
    private @Nullable String damage;

    /** False for a tar without its end mark. */
    boolean ended = true;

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

        /** Where it lies in a tar. */
        default long position() {
            return 0;
        }
    }

    /** Members are the same only if their stored names are. Another that reads alike becomes {@code NAME~2.EXT}. */
    void add(String stored, String name, Instant modified, @Nullable Content content) {
        String own = names.get(MemberNames.key(stored));
        String free = MemberNames.tidy(name);
        for (int number = 2;
                entries.containsKey(MemberNames.key(free))
                        && !MemberNames.key(free).equals(own);
                number++) {
            free = MemberNames.tidy(name).replaceFirst("(\\.[^/]*)?\\z", "~" + number + "$0");
        }
        names.put(MemberNames.key(stored), MemberNames.key(free));
        entries.put(MemberNames.key(free), new Entry(free, modified, content));
    }

    void addFolder(String stored, String name) {
        entries.remove(names.remove(MemberNames.key(stored)));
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

    Optional<Entry> findStored(String stored) {
        return Optional.ofNullable(names.get(MemberNames.key(stored))).map(entries::get);
    }

    /** Why the list may be incomplete. */
    Optional<String> damage() {
        return Optional.ofNullable(damage);
    }
}
