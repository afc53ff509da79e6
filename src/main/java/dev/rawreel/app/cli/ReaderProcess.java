package dev.rawreel.app.cli;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** One run of someone's program, which may hang, flood its output or leave children behind. */
final class ReaderProcess {

    /** Far more than any file of the suite holds, even as doubles. */
    private static final int MOST_OUTPUT = 16_000_000;

    private static final int MOST_ERRORS = 1 << 16;
    private static final long LOOK_MILLIS = 50;
    private static final long GRACE_MILLIS = 2000;
    private static final int KILL_ROUNDS = 20;
    private static final String MARK = "RAWREEL_READER_RUN";

    private final String mark = UUID.randomUUID().toString();
    private final Set<ProcessHandle> strangers = ProcessHandle.allProcesses().collect(Collectors.toSet());
    private final Set<ProcessHandle> family = new HashSet<>();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    private final Process process;
    private final Path folder;
    private volatile String errors = "";

    /** Starts the program with an empty standard input. */
    ReaderProcess(List<String> command, Path folder) throws IOException {
        this.folder = folder;
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put(MARK, mark);
        // numpy.save fails on a pipe that Python buffers.
        builder.environment().put("PYTHONUNBUFFERED", "1");
        process = builder.start();
        process.getOutputStream().close();
    }

    /** Waits for the end, and ends all that the program started. Returns the limit that it broke, if any. */
    Optional<String> await(Duration limit) throws InterruptedException {
        long start = System.nanoTime();
        List<Thread> pumps = List.of(pump(this::readOutput), pump(this::readErrors));
        boolean ended = false;
        try {
            while (!ended && output.size() <= MOST_OUTPUT && System.nanoTime() - start < limit.toNanos()) {
                ended = process.waitFor(LOOK_MILLIS, TimeUnit.MILLISECONDS);
                noteChildren();
            }
        } finally {
            kill();
        }
        for (Thread pump : pumps) {
            pump.join(GRACE_MILLIS);
        }
        if (output.size() > MOST_OUTPUT) {
            return Optional.of("stopped after " + Printable.bytes(MOST_OUTPUT) + " of output");
        }
        // A child that could not be found may still hold the pipe, but all that the program wrote has been read.
        return ended ? Optional.empty() : Optional.of("stopped after " + Json.number(limit.toMillis() / 1e3) + " s");
    }

    int exitCode() {
        return process.exitValue();
    }

    byte[] output() {
        return output.toByteArray();
    }

    /** The last lines of standard error, without colours and the name of the temporary folder. */
    List<String> errors() {
        return new String(errors.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                .replaceAll("\\e\\[[0-9;]*m", "")
                .replace(folder + File.separator, "")
                .replace("\t", "    ")
                .lines()
                .toList();
    }

    /** Ends the program and its descendants, again and again while they start others. */
    synchronized void kill() {
        for (int round = 0; round < KILL_ROUNDS; round++) {
            noteChildren();
            ProcessHandle.allProcesses()
                    .filter(other -> !strangers.contains(other) && isMarked(other))
                    .forEach(family::add);
            // Process.destroyForcibly would close the pipes with output unread.
            process.toHandle().destroyForcibly();
            if (family.isEmpty()) {
                return;
            }
            family.forEach(ProcessHandle::destroyForcibly);
            strangers.addAll(family);
            family.clear();
        }
    }

    private synchronized void noteChildren() {
        if (process.isAlive()) {
            process.descendants().forEach(family::add);
        }
    }

    /** An orphan is nobody's descendant, but on Linux it still shows the variable that it inherited. */
    private boolean isMarked(ProcessHandle other) {
        try {
            return Files.readString(
                            Path.of("/proc", Long.toString(other.pid()), "environ"), StandardCharsets.ISO_8859_1)
                    .contains(MARK + "=" + mark);
        } catch (IOException goneOrNotOurs) {
            return false;
        }
    }

    private void readOutput() throws IOException {
        try (InputStream in = process.getInputStream()) {
            byte[] piece = new byte[MOST_ERRORS];
            for (int count = in.read(piece); count >= 0 && output.size() <= MOST_OUTPUT; count = in.read(piece)) {
                output.write(piece, 0, count);
            }
        }
    }

    private void readErrors() throws IOException {
        try (InputStream in = process.getErrorStream()) {
            byte[] piece = new byte[MOST_ERRORS];
            for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
                String all = errors + new String(piece, 0, count, StandardCharsets.ISO_8859_1);
                errors = all.substring(Math.max(0, all.length() - MOST_ERRORS));
            }
        }
    }

    private static Thread pump(Reading reading) {
        Thread thread = new Thread(() -> {
            try {
                reading.run();
            } catch (IOException closed) {
                // The pipe has gone with the program, and what came through it is kept.
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    @FunctionalInterface
    private interface Reading {
        void run() throws IOException;
    }
}
