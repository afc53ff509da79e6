package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Shard;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.atomic.Access;
import dev.rawreel.io.atomic.Outputs;
import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one run has archived since the inventory was written. Only that run writes it, so shards share no lock. Its own lock
 * file tells the others, by being there, that it has not ended.
 */
final class Journal implements Closeable {
    private static final String PREFIX = "journal-";
    private static final Pattern NUMBERED = Pattern.compile(PREFIX + "(\\d{9})-.*");

    private final Path folder;
    private final Shard shard;
    private final Path file;
    private Outputs lock = Outputs.ofBag(List.of(), false);

    /** Takes over from killed runs, but not from other shards of as many parts, which may be at work on other machines. */
    Journal(Path bag, Shard shard) throws IOException {
        this.shard = shard;
        folder = bag.resolve(TagFiles.OURS);
        resume();
        try {
            int number = 1;
            for (Path other : list(folder)) {
                Matcher name = NUMBERED.matcher(String.valueOf(other.getFileName()));
                number = Math.max(number, name.matches() ? Integer.parseInt(name.group(1)) + 1 : 0);
                Optional<Path> run =
                        runOf(other).filter(lead -> !lead.toString().endsWith("-of-" + shard.count() + ".txt"));
                if (run.isPresent()) {
                    Outputs.recover(run.get());
                }
            }
            file = folder.resolve(PREFIX + String.format(Locale.ROOT, "%09d-", number) + part());
            append("", false);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    static boolean isJournal(String path) {
        return path.startsWith(TagFiles.OURS + "/" + PREFIX);
    }

    /** The journals in a bag's folder with their sizes, oldest first. */
    static SortedMap<Path, Long> sizes(Path bag) throws IOException {
        SortedMap<Path, Long> sizes = new TreeMap<>();
        list(bag.resolve(TagFiles.OURS)).stream()
                .filter(file -> String.valueOf(file.getFileName()).startsWith(PREFIX))
                .forEach(file -> sizes.put(file, DiskFile.of(file).length()));
        return sizes;
    }

    /** The whole lines. Version 1 noted a file before it had its name. */
    static List<Entry> read(Tree bag, String path) throws IOException {
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(bag.file(path).stream(), StandardCharsets.UTF_8))) {
            return lines.lines()
                    .flatMap(line -> (line.endsWith("\t")
                                    ? InventoryText.parseFirstVersion(line)
                                            .filter(entry -> entry.kind() == Entry.Kind.FILE
                                                    && bag.file(entry.lead()).exists())
                                    : InventoryText.parse(line))
                            .stream())
                    .toList();
        } catch (InputException e) {
            // One that has just gone is in the inventory.
            if (bag.file(path).exists()) {
                throw e;
            }
            return List.of();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Applies entries in their order. The inventory may have some already. Of two with the same stored file, the later wins. */
    static void replay(List<Entry> entries, SourceInventory inventory, Tree bag) {
        Map<String, Entry> owners = new HashMap<>();
        inventory.ofKind(Entry.Kind.FILE).forEach(entry -> owners.put(entry.lead(), entry));
        for (Entry noted : entries) {
            Optional<Entry> before = inventory
                    .find(noted.former())
                    .filter(other -> other.isSameAs(noted)
                            && inventory.find(noted.path()).isEmpty());
            Entry entry = before.map(other -> whereItIs(noted, other, bag)).orElse(noted);
            before.ifPresent(other -> inventory.move(other, entry));
            if (entry.kind() == Entry.Kind.FILE) {
                Optional.ofNullable(owners.put(entry.lead(), entry)).ifPresent(inventory::remove);
            }
            inventory.put(entry);
        }
    }

    /** An earlier version is noted before its files get their dated names, and a kill may have come between. */
    private static Entry whereItIs(Entry retired, Entry before, Tree bag) {
        return retired.stored().size() != before.stored().size() || retired.kind() != Entry.Kind.FILE
                ? retired
                : retired.storedAs(
                        retired.content(),
                        IntStream.range(0, retired.stored().size())
                                .mapToObj(i -> (bag.file(retired.stored().get(i).place())
                                                        .exists()
                                                ? retired
                                                : before)
                                        .stored()
                                        .get(i))
                                .toList());
    }

    /** @param atOnce whether it must be on the disk before anything else is done */
    void add(Entry entry, boolean atOnce) throws OutputException {
        // A line that a full disk has cut must not swallow the next.
        append("\n" + InventoryText.format(entry) + "\n", atOnce);
    }

    /** Whether another run is at work, or was killed and has not been taken over. */
    boolean hasCompany() throws IOException {
        return list(folder).stream()
                .flatMap(other -> runOf(other).stream())
                .anyMatch(lead -> !lead.endsWith(PREFIX + part()));
    }

    /** Counts this run as being at work, until it is closed. */
    void resume() throws RawreelException {
        lock.close();
        lock = Outputs.ofBag(List.of(), false);
        if (!lock.tryClaim(folder.resolve(PREFIX + part()))) {
            lock.close();
            throw new OutputException(
                    folder.getParent(), "cannot be written: another rawreel is archiving the same files into it", null);
        }
    }

    void delete() throws IOException {
        Files.deleteIfExists(file);
    }

    @Override
    public void close() {
        lock.close();
    }

    private String part() {
        return shard.index() + "-of-" + shard.count() + ".txt";
    }

    private static Optional<Path> runOf(Path lockFile) {
        return Outputs.lockedBy(lockFile)
                .filter(lead -> String.valueOf(lead.getFileName()).startsWith(PREFIX));
    }

    private void append(String text, boolean atOnce) throws OutputException {
        try (FileChannel channel = FileChannel.open(
                file,
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS),
                Access.OWNER.forFile(file))) {
            Channels.newOutputStream(channel).write(text.getBytes(StandardCharsets.UTF_8));
            if (atOnce) {
                channel.force(false);
            }
        } catch (IOException e) {
            throw new OutputException(file, "cannot be written: " + Failures.describe(e), e);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
