package dev.rawreel.format.video;

import dev.rawreel.codec.ffmpeg.Ffmpeg;
import dev.rawreel.codec.ffmpeg.FfmpegProgram;
import dev.rawreel.io.text.Decimals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What ffmpeg says of a video's first video stream, after going through all of it. */
final class VideoScan {
    /** These keep their samples, and have one frame in each packet, so they can be counted without decoding. */
    private static final Set<String> LOSSLESS = Set.of(
            "rawvideo",
            "ffv1",
            "huffyuv",
            "ffvhuff",
            "utvideo",
            "lagarith",
            "magicyuv",
            "png",
            "qtrle",
            "msrle",
            "zlib",
            "r210",
            "r10k",
            "v210");

    private static final Pattern PIXELS = Pattern.compile("(?s)\\[info] Output #0.*?Video: [^,\\n]*, (\\w+)");
    private static final Pattern RATE = Pattern.compile("Video: .*?, ([\\d.]+)(k?) fps");
    private static final Pattern STREAM = Pattern.compile("\\[info] {3,5}Stream #0:(\\d+)\\S*: (\\w+).*");
    private static final Pattern TAG = Pattern.compile("\\[info] {5,9}(\\w[\\w.-]*) *: (.*)");
    private static final Pattern ERROR =
            Pattern.compile("(?m)^(?:\\[[^]]*] )*\\[(?:error|fatal)] (?!unable to decode APP)(.*)$");
    private static final Pattern COPIED = Pattern.compile("Stream #0:(\\d+) -> #0:0");
    private static final int CORRUPT = 2;

    private final Map<String, String> facts = new HashMap<>();
    private final LongSummaryStatistics intervals = new LongSummaryStatistics();
    private final String log;
    private String errors;
    private long frames;
    private long lastTime;
    private boolean corrupt;

    VideoScan(VideoFile file) throws IOException {
        log = run(
                file,
                "info",
                List.of("-map", "0:V:0", "-c", "copy", "-copyinkf", "-f", "framecrc", "pipe:1"),
                this::addLine);
        errors = log;
        if (!facts.containsKey("dimensions") || !PIXELS.matcher(log).find()) {
            throw new IOException("ffmpeg finds no video in it that it can describe");
        }
        if (!corrupt && frames > 0 && mentionsCutFrame()) {
            corrupt = true;
            frames--;
        }
        if (!isLossless()) {
            List<String> counting = new ArrayList<>(FfmpegProgram.everyFrame(width(), height()));
            counting.addAll(List.of("-progress", "pipe:1", "-f", "null", "-"));
            long whole = corrupt ? frames : Long.MAX_VALUE;
            errors += "\n"
                    + run(
                            file,
                            "error",
                            counting,
                            line -> frames = line.matches("frame=\\d{1,18}")
                                    ? Long.parseLong(line.substring("frame=".length()))
                                    : frames);
            frames = Math.min(frames, whole);
        }
    }

    long frames() {
        return frames;
    }

    String codec() {
        return facts.getOrDefault("codec_id", "unknown");
    }

    boolean isLossless() {
        return LOSSLESS.contains(codec());
    }

    String pixelFormat() {
        return PIXELS.matcher(log).results().findFirst().orElseThrow().group(1);
    }

    long width() {
        return number("dimensions", 0);
    }

    long height() {
        return number("dimensions", 1);
    }

    /** The first sign of damage. */
    Optional<String> damage() {
        return ERROR.matcher(errors)
                .results()
                .findFirst()
                .map(error -> "ffmpeg says: " + error.group(1).strip())
                .or(() -> Optional.of("a frame is cut").filter(any -> corrupt));
    }

    /** ffmpeg prints the rate to two decimals; the packets' times may give it exactly. */
    Optional<Double> rate() {
        double exact = (double) number("tb", 1) / ((double) number("tb", 0) * intervals.getAverage());
        return RATE.matcher(log)
                .results()
                .findFirst()
                .flatMap(rate ->
                        Decimals.parse(rate.group(1)).map(value -> rate.group(2).isEmpty() ? value : 1000 * value))
                .map(printed -> intervals.getMin() == intervals.getMax() && Math.abs(exact - printed) <= 0.005
                        ? exact
                        : printed)
                .filter(rate -> rate > 0);
    }

    /** Whether the times say more than the rate does. */
    boolean isUneven() {
        return intervals.getCount() > 0
                && intervals.getMax() - intervals.getMin() > Math.max(1, intervals.getMin() / 2);
    }

    /** The container's tags, and the streams other than the first video. */
    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        boolean seenVideo = false;
        for (String line : log.lines()
                .takeWhile(line -> !line.matches("\\[info] (Output #0|Stream mapping).*"))
                .toList()) {
            Matcher stream = STREAM.matcher(line);
            Matcher tag = TAG.matcher(line);
            if (stream.matches()) {
                boolean video = stream.group(2).equals("Video");
                if (seenVideo || !video) {
                    fields.put(stream.group(2).toLowerCase(Locale.ROOT) + " stream " + stream.group(1), true);
                }
                seenVideo |= video;
            } else if (tag.matches()) {
                fields.putIfAbsent(tag.group(1), tag.group(2).strip());
            }
        }
        return fields;
    }

    /** ffmpeg 4.4 loses a cut packet's flag in the parsers of some codings, and leaves only this warning. */
    private boolean mentionsCutFrame() {
        return COPIED.matcher(log)
                .results()
                .anyMatch(copied -> log.contains("[warning] Packet corrupt (stream = " + copied.group(1) + ","));
    }

    private static String run(VideoFile file, String level, List<String> output, Consumer<String> lines)
            throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-nostdin", "-hide_banner", "-nostats", "-v", "level+" + level));
        arguments.addAll(file.inputArguments());
        arguments.addAll(output);
        return Ffmpeg.run(arguments, lines);
    }

    /** A fact reads {@code #name 0: value}; a packet is its stream, two times, duration, size, checksum and flags. */
    private void addLine(String line) {
        String[] parts = line.split(line.startsWith("#") ? " 0: " : ", *", -1);
        if (line.startsWith("#") && parts.length == 2) {
            facts.put(parts[0].substring(1), parts[1]);
        } else if (parts.length >= 6 && parts[1].matches("-?\\d{1,18}") && !parts[4].equals("0")) {
            corrupt |= parts.length > 6
                    && parts[6].matches("F=0x\\p{XDigit}{1,4}")
                    && (Integer.decode(parts[6].substring(2)) & CORRUPT) != 0;
            long time = Long.parseLong(parts[1]);
            if (!corrupt && frames++ > 0) {
                intervals.accept(time - lastTime);
            }
            lastTime = time;
        }
    }

    /** One side of a fact such as {@code 640x480} or {@code 1/25}, or 0. */
    private long number(String fact, int index) {
        String text = facts.getOrDefault(fact, "");
        return text.matches("\\d{1,9}[x/]\\d{1,9}") ? Long.parseLong(text.split("[x/]", -1)[index]) : 0;
    }
}
