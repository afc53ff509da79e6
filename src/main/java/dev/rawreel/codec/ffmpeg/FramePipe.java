package dev.rawreel.codec.ffmpeg;

import dev.rawreel.io.job.Background;
import dev.rawreel.io.text.Failures;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Frames by index from an ffmpeg that can only give them in order. Going back starts it again. */
public final class FramePipe {
    private final String name;
    private final int frameCount;
    private final int frameBytes;
    private final Decoding decoding;
    private byte[] frame = new byte[0];
    private @Nullable Ffmpeg ffmpeg;
    private @Nullable Background<Boolean> feeder;

    /** The index of the frame in {@link #frame}, or -1. */
    private int current = -1;

    /** How ffmpeg is to decode. */
    public interface Decoding {
        /** All arguments but the log level and the output. */
        List<String> arguments() throws IOException;

        /** Whether any message means that a frame is wrong. If not, the reader has already passed the messages on. */
        boolean isStrict();

        /** Writes its standard input. */
        default void feed(OutputStream input) throws IOException {}
    }

    /** Takes a frame's bytes, which are valid only during the call. */
    @FunctionalInterface
    public interface Receiver {
        void accept(byte[] frame) throws IOException;
    }

    public FramePipe(String name, int frameCount, int frameBytes, Decoding decoding) {
        this.name = name;
        this.frameCount = frameCount;
        this.frameBytes = frameBytes;
        this.decoding = decoding;
    }

    public synchronized void read(int index, Receiver receiver) throws IOException {
        try {
            if (index != current) {
                advanceTo(Objects.checkIndex(index, frameCount));
            }
        } catch (IOException e) {
            stop();
            throw Failures.ofInput(name, e);
        }
        receiver.accept(frame);
    }

    public synchronized void stop() {
        end();
        current = -1;
        frame = new byte[0];
    }

    private void advanceTo(int index) throws IOException {
        Ffmpeg running = ffmpeg == null || index < current ? start() : ffmpeg;
        for (; current < index; current++) {
            if (!running.read(frame)) {
                running.finish();
                throw new IOException("ffmpeg gives " + (current + 1) + " of its " + frameCount
                        + " frames; the file is damaged, or of a rare kind");
            }
        }
        // One frame too many, or of another size, would have shifted all that follow it.
        if (index == frameCount - 1 && decoding.isStrict()) {
            if (running.read(new byte[1])) {
                throw new IOException(
                        "ffmpeg gives more than its " + frameCount + " frames; the file is damaged, or of a rare kind");
            }
            running.finish();
        }
        Optional<String> complaint = running.log().lines().findFirst().filter(any -> decoding.isStrict());
        if (complaint.isPresent()) {
            throw new IOException(
                    "is damaged near frame " + index + "; ffmpeg says: " + Ffmpeg.withoutSender(complaint.get()));
        }
        if (index == frameCount - 1) {
            end();
        }
    }

    private Ffmpeg start() throws IOException {
        stop();
        List<String> arguments = new ArrayList<>(List.of("-nostdin", "-v", "error"));
        arguments.addAll(decoding.arguments());
        arguments.add("pipe:1");
        Ffmpeg started = Ffmpeg.start(arguments);
        ffmpeg = started;
        feeder = Background.start(() -> {
            try (OutputStream input = started.input()) {
                decoding.feed(input);
                return true;
            }
        });
        frame = new byte[frameBytes];
        return started;
    }

    private void end() {
        if (ffmpeg != null) {
            ffmpeg.close();
            ffmpeg = null;
        }
        if (feeder != null) {
            feeder.close();
            feeder = null;
        }
    }
}
