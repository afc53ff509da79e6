package dev.rawreel.testing;

import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.MemorySource;
import dev.rawreel.io.Rot;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** Bytes as they come out of a compressed file, of which those at some offsets cannot be unpacked. */
public record RottenSource(ByteSource whole, List<Long> lost, Optional<String> damage) implements ByteSource {
    public static OpenFile open(byte[] bytes, List<Long> lost, boolean damaged) throws IOException {
        return OpenFile.open(
                new RottenSource(
                        new MemorySource("in", bytes),
                        lost,
                        Optional.of("it is damaged").filter(any -> damaged)),
                Options.NONE);
    }

    @Override
    public String name() {
        return whole.name();
    }

    @Override
    public long length() {
        return whole.length();
    }

    @Override
    public void read(long position, ByteBuffer into) throws InputException {
        if (lost.stream().anyMatch(at -> at >= position && at < position + into.limit())) {
            throw Rot.failure(name(), "a stream is rotten");
        }
        whole.read(position, into);
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public void close() {
        whole.close();
    }
}
