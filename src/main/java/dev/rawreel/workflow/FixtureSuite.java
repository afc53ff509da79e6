package dev.rawreel.workflow;

import dev.rawreel.codec.PixelCodec;
import dev.rawreel.codec.Samples;
import dev.rawreel.format.Format;
import dev.rawreel.inspect.ShapeFields;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.Job;
import dev.rawreel.io.Outputs;
import dev.rawreel.io.Scratch;
import dev.rawreel.io.Sha256;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.TestPattern;
import dev.rawreel.registry.Formats;
import dev.rawreel.synth.Synthetic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a small file for every format, version, encoding and damage, and says what a correct reader must return. */
public final class FixtureSuite {

    /** The README's first command converts this, so it is a picture and not a formula. */
    private static final FixtureSpec PLANET = new FixtureSpec(
            TestPattern.PLANET, 96, 72, 4, null, 12, ColorLayout.BAYER_RGGB, 0, 25, FixtureSpec.DEFAULTS.start());

    private FixtureSuite() {}

    /** Writes the files, leaving the commit to the caller, and returns the manifest's entry for each. */
    public static List<Map<String, Object>> write(Path folder, Outputs outputs) throws IOException {
        List<SuiteCase> cases = new ArrayList<>(SuiteCase.all());
        Format seq = Formats.named("seq");
        cases.add(new SuiteCase(seq, seq.encodings().get(0), "planet", PLANET, Map.of(), Set.of()));
        List<Map<String, Object>> manifest = new ArrayList<>();
        for (SuiteCase each : cases) {
            Generator generator = each.generator(folder);
            Outputs.createFolder(folder.resolve(each.format().name()));
            generator.plan().write(outputs, Job.INLINE);
            manifest.add(describe(each, generator));
        }
        return manifest;
    }

    /** Worked out from the pattern; the file is never read. */
    private static Map<String, Object> describe(SuiteCase each, Generator generator) throws IOException {
        Synthetic frames = generator.frames();
        Set<Damage> damages = each.damages();
        int whole = frames.frameCount() - (damages.contains(Damage.CUT_FRAME) ? 1 : 0);
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("file", each.file());
        entry.put("format", each.format().name());
        entry.put("encoding", each.encoding().name());
        entry.put("settings", each.settings());
        entry.put("damage", damages.stream().findFirst().map(Damage::toString));
        entry.put("pattern", frames.pattern().toString());
        entry.putAll(ShapeFields.of(frames.shape(), whole));
        List<Object> times = new ArrayList<>();
        for (int frame = 0; frame < whole; frame++) {
            times.add(
                    each.format().losesTimesTo(damages)
                            ? Optional.empty()
                            : frames.info(frame).time());
        }
        entry.put("times", times);
        putSamples(entry, frames, whole, generator.codec());
        return entry;
    }

    private static void putSamples(Map<String, Object> entry, Synthetic frames, int whole, PixelCodec codec)
            throws IOException {
        FrameShape shape = frames.shape();
        Sha256 hash = new Sha256();
        ByteBuffer samples = Buffers.allocate(shape.byteCount());
        ByteBuffer stored = Buffers.allocate((int) codec.maxStoredBytes(shape));
        boolean exact = true;
        double sum = 0;
        try (Scratch scratch = Scratch.acquire()) {
            for (int frame = 0; frame < whole; frame++) {
                frames.readSamples(frame, samples, scratch);
                if (codec.isLossy()) {
                    sum += IntStream.range(0, shape.sampleCount())
                            .mapToDouble(i -> Samples.get(samples, shape.sampleType(), i))
                            .sum();
                } else if (!codec.encode(shape, samples, stored).exact()) {
                    codec.decode(shape, stored, samples);
                    exact = false;
                }
                hash.write(samples);
            }
        }
        entry.put("samples", codec.isLossy() ? "lossy" : exact ? "exact" : "nearest");
        entry.put("pixelSha256", codec.isLossy() || whole == 0 ? Optional.empty() : hash.finish());
        if (codec.isLossy()) {
            entry.put("meanSample", Math.round(100 * sum / whole / shape.sampleCount()) / 100.0);
        }
    }
}
