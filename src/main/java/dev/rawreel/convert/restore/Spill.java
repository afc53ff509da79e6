package dev.rawreel.convert.restore;

import dev.rawreel.io.ByteSource;
import dev.rawreel.io.FileSource;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.atomic.OutputFile;
import dev.rawreel.io.atomic.Outputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Bytes that are put aside for later: in memory while they are few, and then beside the outputs. */
final class Spill {

    private static final int MEMORY_BYTES = 1 << 20;

    private final Outputs outputs;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private @Nullable OutputFile file;
    private long length;

    Spill(Outputs outputs) {
        this.outputs = outputs;
    }

    /** Returns where the bytes are in what {@link #open} gives. */
    synchronized long add(byte[] bytes) throws IOException {
        if (memory.size() + bytes.length > MEMORY_BYTES) {
            file = file == null ? outputs.createScratch() : file;
            file.write(memory.toByteArray());
            file.write(bytes);
            memory.reset();
        } else {
            memory.writeBytes(bytes);
        }
        length += bytes.length;
        return length - bytes.length;
    }

    synchronized ByteSource open() throws IOException {
        if (file == null) {
            return new MemorySource("the patches", memory.toByteArray());
        }
        file.write(memory.toByteArray());
        file.finish();
        return FileSource.open(file.temporary());
    }
}
