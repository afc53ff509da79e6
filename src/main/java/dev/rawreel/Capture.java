package dev.rawreel;

import dev.rawreel.convert.capture.Appender;
import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.MetadataKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A recording whose frames come one by one, being set up. Each method changes this object and returns it; it is not thread-safe. */
public final class Capture {
    private final Conversion settings = new Conversion(List.of());

    Capture() {}

    /**
     * Sets the format, which otherwise follows the output's extension.
     *
     * @param type the format
     * @return this
     */
    public Capture format(FileFormat type) {
        settings.format(type);
        return this;
    }

    /**
     * Sets the pixel encoding, which otherwise is uncompressed.
     *
     * @param name one of those that {@link FileFormat#encodings} lists
     * @return this
     */
    public Capture encoding(String name) {
        settings.encoding(name);
        return this;
    }

    /**
     * Sets one of the format's own options.
     *
     * @param name one of {@link FileFormat#options}
     * @param value its value
     * @return this
     */
    public Capture option(String name, String value) {
        settings.option(name, value);
        return this;
    }

    /**
     * Sets an item of metadata.
     *
     * @param key the item
     * @param value its value
     * @param <T> the type of the value
     * @return this
     */
    public <T> Capture set(MetadataKey<T> key, T value) {
        settings.set(key, value);
        return this;
    }

    /**
     * Sets a native field, as {@link Conversion#field} does.
     *
     * @param name one of {@link FileFormat#fields}
     * @param value its value, which is checked on opening
     * @return this
     */
    public Capture field(String name, String value) {
        settings.field(name, value);
        return this;
    }

    /** {@return this, set to let an encoding store the nearest values that it has} */
    public Capture lossy() {
        settings.lossy();
        return this;
    }

    /** {@return this, set to replace an existing output when the first frame comes} */
    public Capture overwrite() {
        settings.overwrite();
        return this;
    }

    /**
     * Opens the output.
     *
     * @param output its name
     * @return the writer, which the caller closes
     * @throws IOException if the output is in the way, or its folder cannot be written
     */
    public FrameWriter open(Path output) throws IOException {
        return Interruptible.call(() -> new FrameWriter(new Appender(output, settings.request())));
    }
}
