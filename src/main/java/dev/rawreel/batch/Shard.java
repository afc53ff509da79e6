package dev.rawreel.batch;

import dev.rawreel.io.Sha256;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * One of {@code count} parts of a batch. A file's part follows from its name alone, so machines need not talk to each
 * other, and a file that is added moves no other.
 */
public record Shard(int index, int count) {

    public static final Shard WHOLE = new Shard(0, 1);

    /** Parses {@code I/N}. Part N is part 0, so schedulers may count from 0 or from 1. */
    public static Shard parse(String text) {
        String[] parts = text.split("/", -1);
        if (!text.matches("\\d{1,9}/[1-9]\\d{0,8}") || Integer.parseInt(parts[0]) > Integer.parseInt(parts[1])) {
            throw new IllegalArgumentException("'" + text + "' is not I/N with I from 1 to N, or from 0 to N-1");
        }
        int count = Integer.parseInt(parts[1]);
        return new Shard(Integer.parseInt(parts[0]) % count, count);
    }

    public boolean owns(String relativePath) {
        Sha256 hash = new Sha256();
        hash.write(ByteBuffer.wrap(relativePath.getBytes(StandardCharsets.UTF_8)));
        return Math.floorMod(HexFormat.fromHexDigits(hash.finish(), 0, 7), count) == index;
    }
}
