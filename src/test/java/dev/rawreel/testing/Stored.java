package dev.rawreel.testing;

import dev.rawreel.app.cli.Advice;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Inputs;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.edit.Crop;
import dev.rawreel.convert.edit.Relabeled;
import dev.rawreel.format.FormatReader;
import dev.rawreel.format.MetadataText;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.Options;
import dev.rawreel.model.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A file in memory, with what converting to it said. */
public record Stored(byte[] bytes, Options options, List<Warning> written) {

    public static Stored of(byte[] bytes) {
        return new Stored(bytes, Options.NONE, List.of());
    }

    public static Stored of(Bytes bytes) {
        return of(bytes.toArray());
    }

    public static Stored write(Reel reel, String format) throws IOException {
        return write(reel, Target.of(format, null));
    }

    public static Stored write(Reel reel, Target target) throws IOException {
        return write(reel, target, 1);
    }

    public static Stored write(Reel reel, Target target, int threads) throws IOException {
        return run(Inputs.of(reel.source()), Edits.NONE, target, Job.INLINE.withThreads(threads));
    }

    public static Target target(String format, String encoding, String... settings) {
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < settings.length; i += 2) {
            pairs.put(settings[i], settings[i + 1]);
        }
        return new Target(format, encoding, pairs, Set.of(), false, false);
    }

    public static Edits frames(String range) {
        return new Edits(Options.NONE.withText(Edits.FRAMES, range));
    }

    public static Edits crop(int x, int y, int width, int height) {
        return new Edits(Options.NONE.with(Edits.CROP, new Crop(x, y, width, height)));
    }

    public static Edits bitDepth(int bits) {
        return new Edits(Options.NONE.with(Edits.BIT_DEPTH, bits));
    }

    public static Edits set(String key, String value) {
        return new Edits(Options.NONE.with(Edits.SET, MetadataText.assignment(key, value)));
    }

    public static Stored join(String format, Stored... parts) throws IOException {
        List<OpenFile> files = new ArrayList<>();
        for (Stored part : parts) {
            files.add(part.open());
        }
        return run(Inputs.of(files, Options.NONE), Edits.NONE, Target.of(format, null), Job.INLINE);
    }

    public static Stored run(Inputs inputs, Edits edits, Target target, Job job) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Target listing = new Target(
                target.format(),
                target.encoding(),
                target.settings(),
                target.fields(),
                target.damages(),
                target.lossy(),
                target.strict(),
                true);
        Plan plan = new Plan(inputs, edits, listing, new OutputName(Path.of("out")), false, job);
        plan.write(bytes -> out.write(Buffers.toArray(bytes)), job);
        return new Stored(out.toByteArray(), Options.NONE, plan.warnings());
    }

    public Stored with(Options other) {
        return new Stored(bytes, other, written);
    }

    public OpenFile open() throws IOException {
        return OpenFile.open(new MemorySource("in", bytes), options);
    }

    public FormatReader reader() throws IOException {
        return open().reader();
    }

    public Reel read() throws IOException {
        return Reel.of(Relabeled.read(List.of(reader()), options));
    }

    public Stored convert(Edits edits, Target target) throws IOException {
        return convert(edits, target, 1);
    }

    public Stored convert(Edits edits, Target target, int threads) throws IOException {
        return run(Inputs.of(List.of(open()), options), edits, target, Job.INLINE.withThreads(threads));
    }

    public Stored convert(Target target) throws IOException {
        return convert(Edits.NONE, target);
    }

    /** Converts within the file's own format. */
    public Stored edit(Edits edits) throws IOException {
        return convert(edits, Target.of(open().format().name(), null));
    }

    public byte[] rewritten() throws IOException {
        return edit(Edits.NONE).bytes;
    }

    /** The reader's warnings, each as its kind and its message, on a line. */
    public String warnings() throws IOException {
        return lines(reader().findings().warnings());
    }

    /** Likewise the conversion's. */
    public String said() {
        return lines(written);
    }

    public ByteBuffer view() {
        return Bytes.view(bytes);
    }

    public Bytes edited() {
        return new Bytes(bytes);
    }

    public String text() {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static String lines(List<Warning> warnings) {
        return warnings.stream()
                .map(warning -> warning.kind() + " " + Advice.of(warning))
                .collect(Collectors.joining("\n"));
    }
}
