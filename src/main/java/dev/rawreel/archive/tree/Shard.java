package dev.rawreel.archive.tree;

import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.OptionKey.Syntax;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * One of {@code count} parts of a batch. A file's part follows from its name alone, so machines need not talk to each
 * other, and a file that is added moves no other.
 */
public record Shard(int index, int count) {

    public static final Shard WHOLE = new Shard(0, 1);

    /** Part {@code count} is part 0, so schedulers may count from 0 or from 1. */
    public static Shard of(int index, int count) {
        if (count < 1 || index < 0 || index > count) {
            throw new IllegalArgumentException(
                    "a shard is I/N with I from 1 to N or from 0 to N-1, not " + index + "/" + count);
        }
        return new Shard(index % count, count);
    }

    public static Shard parse(String text) {
        int[] numbers = Syntax.numbers(text, 2, "/", "I/N with I from 1 to N, or from 0 to N-1");
        return of(numbers[0], numbers[1]);
    }

    /** Whether a path, in its {@link Spelling}, belongs to this part. */
    public boolean owns(String path) {
        return count == 1
                || Math.floorMod(HexFormat.fromHexDigits(Sha256.of(path.getBytes(StandardCharsets.UTF_8)), 0, 7), count)
                        == index;
    }
}
