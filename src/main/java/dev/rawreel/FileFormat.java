package dev.rawreel;

import dev.rawreel.format.Capabilities;
import dev.rawreel.format.Format;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.SirilNames;
import dev.rawreel.io.atomic.OutputName;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Damage;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.SampleType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A format, and what its files can hold. */
public final class FileFormat {
    /** Astronomy's SER video. */
    public static final FileFormat SER = known("ser");

    /** NorPix SEQ. */
    public static final FileFormat SEQ = known("seq");

    /** Phantom CINE. */
    public static final FileFormat CINE = known("cine");

    /** SBIG Type 3. */
    public static final FileFormat SBIG = known("sbig");

    /** Emispec ESD, the series file of TIA. */
    public static final FileFormat ESD = known("esd");

    /** FITS. */
    public static final FileFormat FITS = known("fits");

    /** TIFF. */
    public static final FileFormat TIFF = known("tiff");

    /** PNG. */
    public static final FileFormat PNG = known("png");

    /** Uncompressed AVI. */
    public static final FileFormat AVI = known("avi");

    /** CSV, for spectra. */
    public static final FileFormat CSV = known("csv");

    private final Format format;

    private FileFormat(Format format) {
        this.format = format;
    }

    /**
     * A way that a format stores pixels.
     *
     * @param name its name, such as {@code p10}
     * @param summary what it holds, in a few words
     * @param confirmed whether a real file has confirmed its layout
     */
    public record Encoding(String name, String summary, boolean confirmed) {}

    /**
     * An option of one format's writer.
     *
     * @param name its name, such as {@code seq-version}
     * @param choices the values that it takes
     * @param summary what it does
     */
    public record Option(String name, List<String> choices, String summary) {}

    /**
     * A native field, by the name that {@link Recording#header} gives it. One value of an array is named as in {@code WBGain[2]}.
     *
     * @param name its name, such as {@code Serial}
     * @param settable false if it lays the file out
     * @param summary the values that it takes or, if it is not settable, what it follows from
     */
    public record Field(String name, boolean settable, String summary) {}

    /** {@return every format that can be written, which includes all that can be read} */
    public static List<FileFormat> all() {
        return Formats.targets().stream().map(FileFormat::new).toList();
    }

    /**
     * {@return the format of a name or an extension, in any case}
     *
     * @param name such as {@code seq} or {@code tif}
     */
    public static Optional<FileFormat> named(String name) {
        return Formats.find(name).map(FileFormat::new);
    }

    /** {@return its name in lower case} */
    public String name() {
        return format.name();
    }

    /** {@return a few words that say whose format it is} */
    public String title() {
        return format.title();
    }

    /** {@return its extensions without the dot, the usual one first} */
    public List<String> extensions() {
        return format.extensions();
    }

    /**
     * {@return the usual path of an input's output in this format} Its name differs from the input's where Siril would
     * take a SEQ of that name for its index.
     *
     * @param folder where the output goes
     * @param input the input's file name
     * @param series whether each frame gets a file
     */
    public Path outputIn(Path folder, String input, boolean series) {
        String stem = Formats.stem(input);
        return SirilNames.safe(folder.resolve((series ? OutputName.numbered(stem) : OutputName.escape(stem)) + "."
                + extensions().get(0)));
    }

    /** {@return whether one file can hold more than one frame} */
    public boolean holdsManyFrames() {
        return format.capabilities().has(Capabilities.Feature.MANY_FRAMES);
    }

    /** {@return the sample types that it holds} */
    public Set<SampleType> sampleTypes() {
        return sorted(format.capabilities().sampleTypes());
    }

    /** {@return the colour layouts that it can name} */
    public Set<ColorLayout> colors() {
        return sorted(format.capabilities().colors());
    }

    /** {@return the step of its frame times, or empty if it holds none} */
    public Optional<Duration> timeResolution() {
        return Optional.of(format.capabilities()).filter(Capabilities::hasTimes).map(Capabilities::timeResolution);
    }

    /** {@return the items of metadata that it holds} */
    public Set<MetadataKey<?>> metadata() {
        return format.capabilities().metadata();
    }

    /** {@return the faults that {@link Fixture#damage} can give its files} */
    public Set<Damage> damages() {
        return sorted(format.damages());
    }

    /** {@return the encodings that can be written, the default first} */
    public List<Encoding> encodings() {
        return format.encodings().stream()
                .map(each -> new Encoding(each.name(), each.summary(), each.confirmed()))
                .toList();
    }

    /** {@return the reading options that it heeds, besides those that apply to all formats} */
    public List<OptionKey<?>> readOptions() {
        return format.readOptions();
    }

    /** {@return its writer's own options} */
    public List<Option> options() {
        return format.settings().stream()
                .map(each -> new Option(each.name(), each.choices(), each.summary()))
                .toList();
    }

    /** {@return its native fields, which only the five camera formats have} */
    public List<Field> fields() {
        return format.fields().stream()
                .filter(FieldRule::listed)
                .map(rule -> new Field(
                        rule.name(),
                        rule.control().isEmpty(),
                        rule.control().map(FieldRule.Control::cause).orElse(rule.takes())))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileFormat that && format.equals(that.format);
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }

    @Override
    public String toString() {
        return name();
    }

    private static FileFormat known(String name) {
        return named(name).orElseThrow();
    }

    private static <T> Set<T> sorted(Set<T> values) {
        return Collections.unmodifiableSet(new TreeSet<>(values));
    }
}
