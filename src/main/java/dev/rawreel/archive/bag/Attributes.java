package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.io.DoneAttribute;
import dev.rawreel.io.atomic.Access;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A file's time, access and extended attributes. Links are never followed.
 *
 * @param modified or {@link Instant#MIN} if it is not known
 * @param mode the POSIX permissions, or {@link #NO_MODE}
 * @param group the name of its group, {@link #ACL} or {@link #NONE}
 * @param extended the names and values, both in Base64
 */
record Attributes(Instant modified, int mode, String group, Map<String, String> extended) {
    static final int NO_MODE = -1;
    static final String NONE = "-";

    /** Stands for the group where an access control list decides. That list is not kept. */
    static final String ACL = "+";

    static final Attributes UNKNOWN = new Attributes(Instant.MIN, NO_MODE, NONE, Map.of());

    private static final int PERMISSIONS = 0xFFF;

    /** Owners are not kept, so a program must not come back set to run as whoever restores it. */
    private static final int RUNS_AS_OWNER = 0xC00;

    private static final int GROUP_AND_OTHERS = 0x3F;
    private static final int READ = 4;
    private static final int READ_AND_ENTER = 5;
    private static final Duration COARSEST_TIME_STEP = Duration.ofSeconds(2);
    private static final Map<Object, String> GROUP_NAMES = new ConcurrentHashMap<>();

    static Attributes read(Path file, boolean link) throws IOException {
        Attributes timed = UNKNOWN.at(
                Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS).toInstant());
        if (link || !hasModes(file)) {
            return link ? timed : new Attributes(timed.modified, NO_MODE, NONE, readExtended(file));
        }
        Map<String, Object> facts = Files.readAttributes(file, "unix:mode,gid");
        String group = GROUP_NAMES.get(facts.get("gid"));
        if (group == null) {
            group = Spelling.ofText(Files.readAttributes(file, PosixFileAttributes.class)
                    .group()
                    .getName());
            GROUP_NAMES.put(facts.get("gid"), group);
        }
        return new Attributes(
                timed.modified,
                (Integer) Objects.requireNonNull(facts.get("mode")) & PERMISSIONS,
                Access.hasAcl(file) ? ACL : group,
                readExtended(file));
    }

    Attributes at(Instant time) {
        return new Attributes(time, mode, group, extended);
    }

    Attributes forOwner() {
        return new Attributes(modified, mode == NO_MODE ? mode : mode & ~GROUP_AND_OTHERS, group, extended);
    }

    /** Without the rights of group and others that another file does not give them. */
    Attributes within(Attributes other) {
        int allowed = (group.equals(other.group) ? other.mode : other.modeInAnyGroup()) | ~GROUP_AND_OTHERS;
        return mode == NO_MODE || other.mode == NO_MODE
                ? this
                : new Attributes(modified, mode & allowed, group, extended);
    }

    /** Whether no extended attribute has another value in the two. */
    boolean agreesWith(Attributes other) {
        return extended.entrySet().stream()
                .allMatch(each -> other.extended
                        .getOrDefault(each.getKey(), each.getValue())
                        .equals(each.getValue()));
    }

    /** No extended attribute is dropped. A folder never gains permissions, since it may guard the files of another source. */
    Attributes updatedBy(Attributes now, boolean folder) {
        Map<String, String> all = new HashMap<>(extended);
        all.putAll(now.extended);
        if (now.mode == NO_MODE || mode == NO_MODE || !folder) {
            Attributes access = now.mode == NO_MODE ? this : now;
            return new Attributes(now.modified, access.mode, access.group, Map.copyOf(all));
        }
        int before = group.equals(now.group) ? mode : modeInAnyGroup();
        int after = now.mode & (before | ~GROUP_AND_OTHERS);
        return new Attributes(now.modified, after, now.group, Map.copyOf(all));
    }

    /** Whether archiving the same thing again would add nothing. A folder's time changes with each file that is deleted from it. */
    boolean cover(Attributes now, Entry.Kind kind) {
        Attributes next = updatedBy(now, kind == Entry.Kind.FOLDER);
        boolean sameAccess = group.equals(NONE)
                ? now.mode == NO_MODE || mode == now.mode
                : mode == next.mode && (kind == Entry.Kind.FOLDER || group.equals(next.group));
        return sameAccess
                && extended.equals(next.extended)
                && (kind != Entry.Kind.FILE || modified.equals(now.modified));
    }

    /** Whether all members of a group may read it or, for {@link #NONE}, anybody. */
    boolean letsIn(boolean folder, String members) {
        int needed = folder ? READ_AND_ENTER : READ;
        int rights = members.equals(group) && !members.equals(NONE) ? mode >> 3 : modeInAnyGroup();
        return mode != NO_MODE && (rights & needed) == needed;
    }

    /**
     * Gives a file all that its file system takes, and fails if that is not all.
     *
     * @param underAcl whether it has inherited an access control list, which passes its group's rights on to others
     */
    void apply(Path file, Entry.Kind kind, boolean underAcl) throws IOException {
        try {
            writeExtended(file);
        } finally {
            if (mode != NO_MODE && kind != Entry.Kind.LINK && hasModes(file)) {
                int given = setGroup(file) && !underAcl ? mode : modeInAnyGroup();
                Files.setAttribute(file, "unix:mode", kind == Entry.Kind.FILE ? given & ~RUNS_AS_OWNER : given);
            }
            if (!modified.equals(Instant.MIN)) {
                setTime(file);
            }
        }
    }

    /** The mode under which nobody gains if the group is another. */
    private int modeInAnyGroup() {
        int common = group.equals(ACL) ? 0 : (mode >> 3) & mode & 7;
        return (mode & ~GROUP_AND_OTHERS) | (common << 3) | common;
    }

    private boolean setGroup(Path file) {
        if (group.equals(NONE) || group.equals(ACL)) {
            return false;
        }
        try {
            Files.getFileAttributeView(file, PosixFileAttributeView.class)
                    .setGroup(file.getFileSystem()
                            .getUserPrincipalLookupService()
                            .lookupPrincipalByGroupName(Spelling.toText(group)));
            return true;
        } catch (IOException unknownOrNotOurs) {
            return false;
        }
    }

    private void setTime(Path file) throws IOException {
        // Java makes 1970 of a fraction of a second before then.
        Instant time = modified.isBefore(Instant.EPOCH) ? modified.truncatedTo(ChronoUnit.SECONDS) : modified;
        Files.getFileAttributeView(file, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .setTimes(FileTime.from(time), null, null);
        Instant set = Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS).toInstant();
        if (Duration.between(set, time).abs().compareTo(COARSEST_TIME_STEP) > 0) {
            throw new IOException("it has " + set + " instead of " + time);
        }
    }

    private static Map<String, String> readExtended(Path file) throws IOException {
        UserDefinedFileAttributeView view = Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
        List<String> names;
        try {
            names = view == null ? List.of() : view.list();
        } catch (IOException notOnThisDisk) {
            return Map.of();
        }
        Map<String, String> all = new HashMap<>();
        for (String name : names) {
            if (view != null && !name.equals(DoneAttribute.NAME)) {
                ByteBuffer value = ByteBuffer.allocate(view.size(name));
                view.read(name, value);
                all.put(
                        Base64.getEncoder().encodeToString(name.getBytes(StandardCharsets.UTF_8)),
                        Base64.getEncoder().encodeToString(value.array()));
            }
        }
        return Map.copyOf(all);
    }

    private void writeExtended(Path file) throws IOException {
        if (!extended.isEmpty() && !readExtended(file).entrySet().containsAll(extended.entrySet())) {
            UserDefinedFileAttributeView view = Optional.ofNullable(
                            Files.getFileAttributeView(file, UserDefinedFileAttributeView.class))
                    .orElseThrow(() -> new IOException("no extended attributes here"));
            for (Map.Entry<String, String> each : extended.entrySet()) {
                view.write(
                        new String(Base64.getDecoder().decode(each.getKey()), StandardCharsets.UTF_8),
                        ByteBuffer.wrap(Base64.getDecoder().decode(each.getValue())));
            }
        }
    }

    private static boolean hasModes(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix");
    }
}
