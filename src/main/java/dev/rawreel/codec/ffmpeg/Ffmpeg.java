package dev.rawreel.codec.ffmpeg;

import dev.rawreel.io.job.Interruptible;
import dev.rawreel.model.CancelledException;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A running ffmpeg. It is started without a shell, and is ended when it stays silent for too long, when the thread that
 * waits for it is interrupted, and on closing. Failures are plain {@link IOException}s that name no file.
 */
public final class Ffmpeg implements AutoCloseable {
    private static final Set<Ffmpeg> RUNNING = ConcurrentHashMap.newKeySet();
    private static final int POLL_MILLIS = 20;
    private static final int MOST_LOG_BYTES = 1 << 20;

    /** How {@link FfmpegProgram#everyFrame} fails. */
    private static final String IMPOSSIBLE_CROP = "non positive size for width '0'";

    private final Process process;
    private final long patienceNanos = FfmpegProgram.patience().toNanos();
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private volatile @Nullable Wait wait;
    private volatile boolean hung;
    private volatile boolean cancelled;

    private record Wait(Thread thread, long since) {}

    private Ffmpeg(Process process) {
        this.process = process;
    }

    public static Ffmpeg start(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(FfmpegProgram.find().toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        // The first would have it write a log file, and the second put colour codes into its messages.
        builder.environment().keySet().removeAll(List.of("FFREPORT", "AV_LOG_FORCE_COLOR"));
        Ffmpeg ffmpeg = new Ffmpeg(builder.start());
        RUNNING.add(ffmpeg);
        Thread watch = new Thread(ffmpeg::watch, "rawreel-ffmpeg");
        watch.setDaemon(true);
        watch.start();
        return ffmpeg;
    }

    /** Runs it to its end, passes on each line of its output, and returns its messages. */
    public static String run(List<String> arguments, Consumer<String> lines) throws IOException {
        try (Ffmpeg ffmpeg = start(arguments)) {
            BufferedReader output =
                    new BufferedReader(new InputStreamReader(ffmpeg.process.getInputStream(), StandardCharsets.UTF_8));
            for (String line = ffmpeg.waiting(output::readLine);
                    line != null;
                    line = ffmpeg.waiting(output::readLine)) {
                lines.accept(line);
            }
            ffmpeg.finish();
            return ffmpeg.log();
        }
    }

    /** Ends every ffmpeg of this process. For a program that is being interrupted. */
    public static void cancelAll() {
        for (Ffmpeg ffmpeg : RUNNING) {
            ffmpeg.cancelled = true;
            ffmpeg.close();
        }
    }

    /** Fills an array from its output, and returns false if that ends first. */
    public boolean read(byte[] into) throws IOException {
        return waiting(() -> process.getInputStream().readNBytes(into, 0, into.length)) == into.length;
    }

    public void write(byte[] bytes) throws IOException {
        try {
            waiting(() -> {
                process.getOutputStream().write(bytes);
                return true;
            });
        } catch (IOException closedPipe) {
            finish();
            throw new IOException("ffmpeg stopped reading early", closedPipe);
        }
    }

    /** Its input, for a thread that feeds it while another reads. */
    OutputStream input() {
        return process.getOutputStream();
    }

    /** Waits for its end, and refuses any but a good one. */
    public void finish() throws IOException {
        int status = waiting(() -> {
            IOUtils.closeQuietly(process.getOutputStream());
            return process.onExit().join().exitValue();
        });
        if (status != 0 && log().contains(IMPOSSIBLE_CROP)) {
            throw new IOException(
                    "its frames are not all of the size that its header declares, and ffmpeg would scale them");
        }
        if (status != 0) {
            throw new IOException("ffmpeg failed (exit " + status + ")"
                    + log().lines()
                            .reduce((earlier, last) -> last)
                            .map(line -> ": " + withoutSender(line))
                            .orElse(""));
        }
    }

    /** All the messages that it has written so far. */
    public synchronized String log() {
        drain();
        return log.toString(StandardCharsets.UTF_8).strip();
    }

    /** A message without the part of ffmpeg that it is from, which has a memory address in it. */
    public static String withoutSender(String message) {
        return message.replaceFirst("^(\\[[^]]*] )+", "");
    }

    /** Returns when the process is gone, so that it can no longer touch a file. */
    @Override
    public void close() {
        kill();
        process.onExit().join();
        IOUtils.closeQuietly(process.getOutputStream(), process.getInputStream(), process.getErrorStream());
        RUNNING.remove(this);
    }

    private <T> T waiting(Interruptible.Call<T> step) throws IOException {
        wait = new Wait(Thread.currentThread(), System.nanoTime());
        try {
            T result = step.run();
            checkNotKilled();
            return result;
        } catch (IOException e) {
            checkNotKilled();
            throw e;
        } finally {
            wait = null;
        }
    }

    private void checkNotKilled() throws IOException {
        Interruptible.check();
        if (cancelled) {
            throw new CancelledException();
        }
        if (hung) {
            throw new IOException(
                    "ffmpeg did nothing for " + TimeUnit.NANOSECONDS.toSeconds(patienceNanos) + " s, and was stopped");
        }
    }

    /** A read from a pipe can be neither interrupted nor timed out, so this ends the process instead. */
    private void watch() {
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                drain();
                Wait current = wait;
                hung = current != null && System.nanoTime() - current.since > patienceNanos;
                if (hung || (current != null && current.thread.isInterrupted())) {
                    kill();
                    return;
                }
            }
        } catch (InterruptedException e) {
            kill();
        }
    }

    private synchronized void drain() {
        try {
            InputStream messages = process.getErrorStream();
            byte[] bytes = messages.readNBytes(messages.available());
            log.write(bytes, 0, Math.min(bytes.length, MOST_LOG_BYTES - log.size()));
        } catch (IOException closed) {
            // It has been killed, and has nothing more to say.
        }
    }

    /** The program may be a script that starts the real one. */
    private void kill() {
        List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}
