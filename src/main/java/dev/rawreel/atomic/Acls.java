package dev.rawreel.atomic;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds POSIX access control lists, under which a mode no longer says who can read. Java cannot see them; ls can. */
final class Acls {
    private static final int PATHS_PER_CALL = 200;
    private static final int MOST_REMEMBERED = 1 << 18;
    private static final int MARK_COLUMN = "-rw-r--r--".length();

    /** The files that had none, so that a tree costs few processes. Setting a list changes a file's ctime. */
    private static final Set<Object> WITHOUT = ConcurrentHashMap.newKeySet();

    private Acls() {}

    /** Whether one of some absolute paths has a list, or that cannot be told. */
    static boolean mayHave(Collection<Path> paths) {
        if (WITHOUT.size() > MOST_REMEMBERED) {
            WITHOUT.clear();
        }
        try {
            List<String> names = new ArrayList<>();
            List<Object> states = new ArrayList<>();
            for (Path path : paths) {
                Object state = List.of(Files.getAttribute(path, "fileKey"), Files.getAttribute(path, "unix:ctime"));
                if (!WITHOUT.contains(state)) {
                    names.add(path.toString());
                    states.add(state);
                }
            }
            for (int from = 0; from < names.size(); from += PATHS_PER_CALL) {
                int to = Math.min(names.size(), from + PATHS_PER_CALL);
                if (countPlain(names.subList(from, to)) != to - from) {
                    return true;
                }
                WITHOUT.addAll(states.subList(from, to));
            }
            return false;
        } catch (IOException goneOrNoProgram) {
            return true;
        }
    }

    /** A plus sign after the mode marks a list. */
    private static long countPlain(List<String> names) throws IOException {
        ProcessBuilder ls = new ProcessBuilder("/bin/ls", "-ldnq").redirectError(ProcessBuilder.Redirect.DISCARD);
        ls.command().addAll(names);
        try (InputStream listing = ls.start().getInputStream()) {
            return new String(listing.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .lines()
                    .filter(line -> !line.startsWith("+", MARK_COLUMN))
                    .count();
        }
    }
}
