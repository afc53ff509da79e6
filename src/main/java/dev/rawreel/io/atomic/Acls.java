package dev.rawreel.io.atomic;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds POSIX access control lists, under which a mode no longer says who can read. Java cannot see them; ls can. */
final class Acls {
    /** Their names fit into one pipe's buffer. */
    private static final int CHARS_PER_CALL = 16_000;

    private static final int MOST_REMEMBERED = 1 << 18;

    /** A plus sign after the mode marks a list. */
    private static final Pattern WITHOUT_LIST = Pattern.compile(" *(\\d+) [^ +]+ .*");

    /** The answers by each file's state, so that a tree costs few processes. Setting a list changes a file's ctime. */
    private static final Map<String, Boolean> KNOWN = new ConcurrentHashMap<>();

    private record Question(Path file, String inode, String state) {}

    private Acls() {}

    /** Whether one of some files has a list, or that cannot be told. */
    static boolean mayHave(Collection<Path> paths) {
        if (KNOWN.size() > MOST_REMEMBERED) {
            KNOWN.clear();
        }
        boolean any = false;
        List<Question> open = new ArrayList<>();
        int chars = 0;
        for (Path path : paths) {
            try {
                Map<String, Object> facts = Files.readAttributes(path, "unix:dev,ino,ctime");
                String inode = Long.toUnsignedString((Long) Objects.requireNonNull(facts.get("ino")));
                String state = facts.get("dev") + " " + inode + " "
                        + ((FileTime) Objects.requireNonNull(facts.get("ctime"))).to(TimeUnit.NANOSECONDS);
                Boolean known = KNOWN.get(state);
                if (known == null) {
                    open.add(new Question(path.toRealPath(), inode, state));
                    chars += open.get(open.size() - 1).file.toString().length();
                }
                any |= known != null && known;
            } catch (IOException | UnsupportedOperationException goneOrNotUnix) {
                any = true;
            }
            if (chars > CHARS_PER_CALL) {
                any |= ask(open);
                open.clear();
                chars = 0;
            }
        }
        return ask(open) || any;
    }

    private static boolean ask(List<Question> questions) {
        Set<String> plain = questions.isEmpty()
                ? Set.of()
                : inodesWithoutList(questions.stream().map(Question::file).toList());
        questions.forEach(each -> KNOWN.put(each.state, !plain.contains(each.inode)));
        return !questions.stream().allMatch(each -> plain.contains(each.inode));
    }

    /** Java passes only text as arguments, so names that are not go through xargs. */
    private static Set<String> inodesWithoutList(List<Path> files) {
        List<String> command = new ArrayList<>(List.of("/bin/ls", "-ldniq"));
        boolean text =
                files.stream().allMatch(file -> file.toString().chars().allMatch(each -> each <= '~' && each != '?'));
        command.addAll(
                text ? command.size() : 0,
                text ? files.stream().map(Path::toString).toList() : List.of("xargs", "-0"));
        try {
            Process ls = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (OutputStream names = ls.getOutputStream()) {
                for (Path file : text ? List.<Path>of() : files) {
                    names.write(URLDecoder.decode(
                                    file.toUri().getRawPath().replace("+", "%2B") + "%00", StandardCharsets.ISO_8859_1)
                            .getBytes(StandardCharsets.ISO_8859_1));
                }
            }
            try (InputStream listing = ls.getInputStream()) {
                return new String(listing.readAllBytes(), StandardCharsets.ISO_8859_1)
                        .lines()
                        .map(WITHOUT_LIST::matcher)
                        .filter(Matcher::matches)
                        .map(line -> line.group(1))
                        .collect(Collectors.toSet());
            }
        } catch (IOException noProgram) {
            return Set.of();
        }
    }
}
