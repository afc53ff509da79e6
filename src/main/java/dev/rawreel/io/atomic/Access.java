package dev.rawreel.io.atomic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Who may use a new file or folder besides its owner: anyone, one group or nobody. It is given at creation, since a
 * later chmod does not take back what was opened meanwhile. The umask may take away more.
 *
 * @param group a group's number, or one of two that no group has
 */
public record Access(long group) {
    public static final Access ANYONE = new Access(Long.MAX_VALUE);
    public static final Access OWNER = new Access(Long.MIN_VALUE);

    private static final int READ = 4;
    private static final int READ_AND_ENTER = 5;
    private static final int SETGID = 0x400;
    private static final int ALL_RIGHTS = 0xFFF;
    private static final int GROUP_AND_OTHERS = 0x3F;
    private static final int OTHERS = 7;

    /**
     * Those who can read all of some files or folders, through the folders above them. What cannot be told counts as
     * private.
     *
     * @param place where the result is for, which need not exist; a folder that is above it too guards both alike
     */
    public static Access of(Collection<Path> sources, Path place) {
        Path shared = sources.isEmpty() ? place : nearestFolder(place);
        Access all = ANYONE;
        Set<Path> open = new LinkedHashSet<>();
        for (Path source : sources) {
            Access one = ANYONE;
            List<Path> gates = new ArrayList<>();
            try {
                for (Path gate = source.toRealPath();
                        gate != null && !shared.startsWith(gate);
                        gate = gate.getParent()) {
                    one = one.and(byMode(gate));
                    gates.add(gate);
                }
            } catch (IOException | UnsupportedOperationException | IllegalArgumentException goneOrWithoutModes) {
                one = OWNER;
            }
            open.addAll(one.group == OWNER.group ? List.of() : gates);
            all = all.and(one);
        }
        return Acls.mayHave(open) ? OWNER : all;
    }

    /** Those whom both let in. */
    public Access and(Access other) {
        // The first call of a record's equals takes 20 ms, which every command would pay.
        return group == other.group || other.group == ANYONE.group ? this : group == ANYONE.group ? other : OWNER;
    }

    /** Takes from an existing file or folder the rights that this does not give. Some disks and shares have none. */
    public void restrict(Path file) {
        try {
            Map<String, Object> facts = Files.readAttributes(file, "unix:mode,gid", LinkOption.NOFOLLOW_LINKS);
            int mode = number(facts, "mode") & ALL_RIGHTS;
            boolean ofGroup = number(facts, "gid") == group && !hasAcl(file);
            int allowed = group == ANYONE.group ? mode : mode & ~(ofGroup ? OTHERS : GROUP_AND_OTHERS);
            if (allowed != mode) {
                Files.setAttribute(file, "unix:mode", allowed);
            }
        } catch (IOException | UnsupportedOperationException ignored) {
            // There is nothing to take.
        }
    }

    /** Whether a file has an access control list, or that cannot be told. */
    public static boolean hasAcl(Path file) {
        return Acls.mayHave(List.of(file));
    }

    /** Asks about many files at once, which spares a process for each when they are asked about again. */
    public static void lookAhead(Collection<Path> files) {
        Acls.mayHave(files);
    }

    /** What to create a file with. */
    public FileAttribute<?>[] forFile(Path file) {
        return attributes(file, "rw-");
    }

    /** What to create a folder with, and any that are missing above it. */
    FileAttribute<?>[] forFolder(Path folder) {
        return attributes(folder, "rwx");
    }

    private FileAttribute<?>[] attributes(Path place, String rights) {
        if (group == ANYONE.group || Files.getFileAttributeView(place, PosixFileAttributeView.class) == null) {
            return new FileAttribute<?>[0];
        }
        String ofGroup = group != OWNER.group && keepsGroup(nearestFolder(place)) ? rights : "---";
        return new FileAttribute<?>[] {
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(rights + ofGroup + "---"))
        };
    }

    /** A new file gets its folder's group or the process's. A default ACL would pass the group's rights on to others. */
    private boolean keepsGroup(Path folder) {
        try {
            Map<String, Object> facts = Files.readAttributes(folder, "unix:mode,gid");
            return number(facts, "gid") == group
                    && ((number(facts, "mode") & SETGID) != 0
                            || number(Files.readAttributes(Path.of("/proc/self"), "unix:gid"), "gid") == group)
                    && !Acls.mayHave(List.of(folder));
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }

    /** A mode that lets in all but its group counts as private. */
    private static Access byMode(Path gate) throws IOException {
        Map<String, Object> facts = Files.readAttributes(gate, "unix:mode,gid,isDirectory");
        int needed = Objects.equals(facts.get("isDirectory"), true) ? READ_AND_ENTER : READ;
        int mode = number(facts, "mode");
        if (((mode >> 3) & needed) != needed) {
            return OWNER;
        }
        return (mode & needed) == needed ? ANYONE : new Access(number(facts, "gid"));
    }

    private static int number(Map<String, Object> facts, String name) {
        return (Integer) Objects.requireNonNull(facts.get(name));
    }

    /** The real path of the lowest folder above a place that exists. The place itself may be a link that is replaced. */
    static Path nearestFolder(Path place) {
        Path above = place.toAbsolutePath().getParent();
        try {
            return above == null ? place : above.toRealPath();
        } catch (IOException absent) {
            return nearestFolder(above);
        }
    }
}
