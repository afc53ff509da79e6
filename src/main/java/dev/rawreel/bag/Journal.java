package dev.rawreel.bag;

import dev.rawreel.atomic.Access;
import dev.rawreel.atomic.Outputs;
import dev.rawreel.batch.Shard;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.text.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What one run has archived since the inventory was written. A line reaches the disk before its files get their names, so
 * that no kill leaves a file in the payload that nothing lists.
 */
final class Journal implements Closeable {
    private static final String PREFIX = "journal-";

    private final Path file;
    private final Access access;
    private final Outputs lock = new Outputs(List.of(), false);

    /** Where the file system has no locks, another run may take the file away. */
    private final List<Entry> added = new ArrayList<>();

    Journal(Path bag, Shard shard, Access access) throws RawreelException {
        this.access = access;
        file = bag.resolve(TagFiles.OURS).resolve(PREFIX + shard.index() + "-of-" + shard.count() + ".txt");
        if (!lock.tryClaim(file)) {
            lock.close();
            throw new OutputException(
                    bag + ": cannot be written: another rawreel is archiving the same files into it", null);
        }
    }

    static boolean isJournal(String path) {
        return path.startsWith(TagFiles.OURS + "/" + PREFIX);
    }

    Path file() {
        return file;
    }

    List<Entry> added() {
        return added;
    }

    void add(Entry entry) throws OutputException {
        try (FileChannel channel = FileChannel.open(
                file,
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS),
                access.forFile(file))) {
            // A line that a full disk has cut must not swallow the next.
            Channels.newOutputStream(channel)
                    .write(("\n" + InventoryText.format(entry) + "\t\n").getBytes(StandardCharsets.UTF_8));
            channel.force(false);
        } catch (IOException e) {
            throw new OutputException(file + ": cannot be written: " + Failures.describe(e), e);
        }
        added.add(entry);
    }

    /** The whole lines, which end in a tab. */
    static List<Entry> read(Path file) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (String line : new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .lines()
                .filter(each -> each.endsWith("\t"))
                .toList()) {
            try {
                entries.add(InventoryText.parse(line.substring(0, line.length() - 1)));
            } catch (IllegalArgumentException | DateTimeException cut) {
                // Its files never got their names.
            }
        }
        return entries;
    }

    @Override
    public void close() {
        lock.close();
    }
}
