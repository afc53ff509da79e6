package dev.rawreel.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.job.Sha256;
import dev.rawreel.testing.Bytes;
import dev.rawreel.testing.Reel;
import dev.rawreel.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Realistic captures, laid out byte by byte. Each must be read right, or get a warning whose option then makes it so.
 * The options are taken from the warnings' own text, as a user would.
 */
class ImperfectCapturesTest {
    private static final long NOON = Reel.NOON.getEpochSecond();
    private static final long TICKS_AT_1970 = 621_355_968_000_000_000L;
    private static final Pattern ADVICE = Pattern.compile("\\((?:try|if that is wrong, give) (--[^)]+)\\)");

    private enum Scene {
        BLACK_SKY,
        NOISY_SKY,
        DARK,
        SATURATED_DISC
    }

    /** @param micros each frame's time from 1970, or -1 for none */
    private record Capture(int width, int height, int bytes, List<int[]> frames, long[] micros) {
        String sampleHash() {
            Sha256 hash = new Sha256();
            frames.forEach(frame -> hash.write(ByteBuffer.wrap(stored(frame, false))));
            return hash.finish();
        }

        byte[] stored(int[] frame, boolean bigEndian) {
            byte[] stored = new byte[frame.length * bytes];
            for (int i = 0; i < stored.length; i++) {
                stored[i] = (byte) (frame[i / bytes] >> 8 * (bigEndian ? bytes - 1 - i % bytes : i % bytes));
            }
            return stored;
        }

        List<String> times() {
            return LongStream.of(micros)
                    .mapToObj(time -> time < 0
                            ? ""
                            : Instant.EPOCH.plus(time, ChronoUnit.MICROS).toString())
                    .toList();
        }
    }

    @Property(tries = 400)
    void seq(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int depth = random.nextBoolean() ? 8 : 12;
        boolean ring = random.nextInt(3) == 0;
        Capture capture = draw(random, depth, 0, ring);
        int count = capture.frames.size();
        int oldest = ring ? 1 + random.nextInt(count - 1) : 0;
        int version = 3 + random.nextInt(3);
        int start = version == 3 || random.nextInt(version == 4 ? 2 : 4) == 0 ? 1024 : 8192;
        int alignment = List.of(1, 512, 8192).get(random.nextInt(3));
        int padding = random.nextInt(6) == 0 ? 4 : 0;
        int rowBytes = capture.width * capture.bytes;
        boolean padsRows = random.nextBoolean();
        int imageBytes = (rowBytes + padding) * capture.height;
        int stride = (imageBytes + 8 + alignment - 1) / alignment * alignment;
        int empty = ring ? 0 : List.of(0, 0, 0, 3).get(random.nextInt(4));
        int declared = ring
                ? count
                : List.of(count, count, count, 0, count / 2, count + empty, count + 7)
                        .get(random.nextInt(7));

        Bytes file = new Bytes()
                .u32(0, 0xFEED)
                .u32(28, version, 1024)
                .u32(
                        548,
                        capture.width,
                        capture.height,
                        8L * capture.bytes,
                        depth,
                        imageBytes,
                        100,
                        declared,
                        0,
                        stride)
                .u32(640, version > 3 ? 0x8000_0000L : 0)
                .u32(656, version > 3 && random.nextBoolean() ? oldest : 0);
        ByteBuffer bytes =
                Bytes.view(file.length(start + (count + empty) * stride).toArray());
        for (int frame = 0; frame < count; frame++) {
            int slot = start + (frame + oldest) % count * stride;
            byte[] pixels = capture.stored(capture.frames.get(frame), false);
            for (int y = 0; y < capture.height; y++) {
                bytes.put(slot + y * (rowBytes + (padsRows ? padding : 0)), pixels, y * rowBytes, rowBytes);
            }
            long time = Math.max(0, capture.micros[frame]);
            bytes.position(slot + imageBytes)
                    .putInt((int) (time / 1_000_000))
                    .putShort((short) (time / 1000 % 1000))
                    .putShort((short) (time % 1000));
        }

        assertReadRight(bytes.array(), capture);
    }

    @Property(tries = 400)
    void ser(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int depth = List.of(8, 12, 12, 14, 16).get(random.nextInt(5));
        int shift = depth > 8 && random.nextBoolean() ? 16 - depth : 0;
        Capture drawn = draw(random, depth, shift, false);
        int count = drawn.frames.size();
        boolean crashed = random.nextInt(5) == 0;
        Capture capture = crashed
                ? new Capture(
                        drawn.width,
                        drawn.height,
                        drawn.bytes,
                        drawn.frames,
                        LongStream.generate(() -> -1).limit(count).toArray())
                : drawn;
        boolean bigEndian = random.nextInt(3) == 0;
        long zone = (random.nextInt(23) - 11) * 36_000_000_000L;
        boolean localStamps = random.nextInt(4) == 0;
        // The header's dates may be from well before the frames, as in a trimmed file or under a slow clock.
        long date = TICKS_AT_1970
                + (NOON - List.of(0, 0, 2, 2400, 260_000).get(random.nextInt(localStamps ? 3 : 5))) * 10_000_000;

        Bytes file = new Bytes()
                .text(0, "LUCAM-RECORDER")
                .u32(
                        22,
                        random.nextInt(2),
                        capture.width,
                        capture.height,
                        depth == 8 || random.nextBoolean() ? depth : 16,
                        List.of(count, count, 0, count / 2).get(random.nextInt(4)))
                .u64(162, date + zone, date);
        capture.frames.forEach(frame -> file.put(file.length(), capture.stored(frame, bigEndian)));
        if (!crashed) {
            file.u64(
                    file.length(),
                    LongStream.of(capture.micros)
                            .map(time -> time < 0 ? 0 : TICKS_AT_1970 + time * 10 + (localStamps ? zone : 0))
                            .toArray());
        }

        assertReadRight(file.toArray(), capture);
    }

    private static Capture draw(SplittableRandom random, int depth, int shift, boolean ring) {
        int width = 4 * (8 + random.nextInt(16));
        int height = 24 + random.nextInt(40);
        int count = 6 + random.nextInt(20);
        Scene scene = Scene.values()[random.nextInt(Scene.values().length)];
        int top = (1 << depth) - 1;
        int bias = 10 + random.nextInt(Math.min(top / 4, 400));
        List<int[]> frames = new ArrayList<>();
        for (int frame = 0; frame < count; frame++) {
            double centerX = width / 2.0 + random.nextInt(5);
            double centerY = height * 0.7 + random.nextInt(3);
            frames.add(IntStream.range(0, width * height)
                    .map(i -> {
                        double disc = Math.max(0, 1 - Math.hypot(i % width - centerX, i / width - centerY) / 6);
                        double noise = scene == Scene.BLACK_SKY && disc == 0 ? 0 : bias + 4 * random.nextGaussian();
                        double light = scene == Scene.DARK ? 0 : disc * top * (scene == Scene.SATURATED_DISC ? 9 : 0.7);
                        return (int) Math.max(0, Math.min(top, noise + light)) << shift;
                    })
                    .toArray());
        }
        return new Capture(width, height, depth > 8 ? 2 : 1, frames, drawTimes(random, count, ring));
    }

    private static long[] drawTimes(SplittableRandom random, int count, boolean ring) {
        int interval = List.of(1000, 5000, 33_333, 2_000_000).get(random.nextInt(4));
        double jitter = List.of(0.0, 0.1, 0.6).get(random.nextInt(3));
        long[] micros = IntStream.range(0, count)
                .mapToLong(frame -> NOON * 1_000_000 + (long) (interval * (frame + jitter * random.nextDouble(-1, 1))))
                .toArray();
        int at = 1 + random.nextInt(count - 2);
        // Where the oldest frame is cannot be known if its own stamp, or the newest one's, is at fault.
        int victim = ring ? at : random.nextInt(count);
        switch (random.nextInt(7)) {
            case 0 -> micros[victim] = -1;
            case 1 ->
                micros[victim] += (random.nextBoolean() ? 1 : -1) * random.nextLong(100_000, 900_000_000) * 1_000_000;
            case 2 -> {
                long step = ring ? 0 : (long) (interval * random.nextDouble(2, 4.0 * count));
                IntStream.range(at, count).forEach(frame -> micros[frame] -= step);
            }
            case 3 -> IntStream.range(at, count).forEach(frame -> micros[frame] += 5L * interval);
            default -> {}
        }
        return micros;
    }

    private static void assertReadRight(byte[] bytes, Capture truth) throws IOException {
        Path file = Files.write(Files.createTempFile("capture", ".bin"), bytes);
        try {
            assertThat(isReadRight(file, truth, new TreeSet<>()))
                    .as(() -> Run.rawreel("info", file) + " should have "
                            + Arrays.toString(Arrays.copyOf(truth.frames.get(0), 8)) + " at " + truth.times())
                    .isTrue();
        } finally {
            Files.delete(file);
        }
    }

    /** Tries the file with some options, and then with each further one that a warning names. */
    private static boolean isReadRight(Path file, Capture truth, SortedSet<String> options) {
        Run hash = Run.rawreel(
                Stream.concat(Stream.of("hash", file), options.stream()).toArray());
        List<String> times = Run.rawreel(Stream.concat(Stream.of("info --per-frame", file), options.stream())
                        .toArray())
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1)[2])
                .toList();
        if (hash.out().startsWith(truth.sampleHash()) && times.equals(truth.times())) {
            return true;
        }
        return ADVICE.matcher(hash.err())
                .results()
                .map(match -> match.group(1))
                .filter(option -> options.stream().noneMatch(given -> given.startsWith(option.split(" ")[0])))
                .anyMatch(option -> isReadRight(
                        file,
                        truth,
                        Stream.concat(options.stream(), Stream.of(option))
                                .collect(Collectors.toCollection(TreeSet::new))));
    }
}
