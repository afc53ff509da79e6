package dev.rawreel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Frame;
import dev.rawreel.testing.Archives;
import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An interrupt cancels its own thread's read and nothing else, although Java closes the channel that it meets. */
@Timeout(120)
class InterruptTest {
    private final List<Frame> frames = Reel.counting(Reel.words(512, 256), 4).frames();

    @TempDir
    Path folder;

    private Path write() throws IOException {
        return Rawreel.write(frames).writeTo(folder.resolve("a.ser")).files().get(0);
    }

    private Recording open(String kind) throws IOException {
        Path plain = write();
        if (kind.equals("channel")) {
            return Rawreel.open(Files.newByteChannel(plain));
        }
        byte[] bytes = Files.readAllBytes(plain);
        Path file = Files.write(
                folder.resolve(kind),
                switch (kind) {
                    case "a.ser.gz" -> Archives.gzip(bytes);
                    case "a.zip" -> Archives.zip(Map.of("a.ser", bytes));
                    case "a.tar" -> Archives.tar(Map.of("a.ser", bytes));
                    case "a.tgz" -> Archives.gzip(Archives.tar(Map.of("a.ser", bytes)));
                    default -> bytes;
                });
        Recording recording = Rawreel.open(file);
        // So that opening the path again is no way out.
        Files.move(
                Files.write(folder.resolve("other"), new byte[(int) Files.size(file)]),
                file,
                StandardCopyOption.ATOMIC_MOVE);
        return recording;
    }

    private void assertReads(Recording recording, int turn) throws IOException {
        int index = turn % frames.size();
        assertThat(recording.frame(index).samples()).isEqualTo(frames.get(index).samples());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.ser", "a.ser.gz", "a.zip", "a.tar", "a.tgz", "channel"})
    void otherThreadsAndLaterReadsGoOn(String kind) throws Exception {
        try (Recording recording = open(kind)) {
            AtomicInteger cancelled = new AtomicInteger();
            FutureTask<Boolean> victim = new FutureTask<>(() -> {
                for (int turn = 0; cancelled.get() < 200; turn++) {
                    try {
                        assertReads(recording, turn);
                    } catch (CancelledException e) {
                        assertThat(Thread.interrupted()).isTrue();
                        cancelled.incrementAndGet();
                    }
                }
                return true;
            });
            Thread thread = new Thread(victim);
            thread.start();
            for (int turn = 0; !victim.isDone(); turn++) {
                assertReads(recording, turn);
                LockSupport.parkNanos(turn % 7 * 50_000L);
                thread.interrupt();
            }
            assertThat(victim.get()).isTrue();
            assertReads(recording, 3);
        }
    }

    @Test
    void aReadThatWaitsForAChannelIsCancelledAndLeavesNoTrace() throws Exception {
        SeekableByteChannel file = Files.newByteChannel(write());
        AtomicBoolean stall = new AtomicBoolean();
        Semaphore stalled = new Semaphore(0);
        Semaphore resume = new Semaphore(0);
        SeekableByteChannel slow = (SeekableByteChannel) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SeekableByteChannel.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("read") && stall.getAndSet(false)) {
                        stalled.release();
                        resume.acquire();
                    }
                    return method.invoke(file, arguments);
                });
        try (Recording recording = Rawreel.open(slow)) {
            stall.set(true);
            FutureTask<Frame> read = new FutureTask<>(() -> recording.frame(1));
            Thread thread = new Thread(read);
            thread.start();
            stalled.acquire();
            thread.interrupt();
            assertThatThrownBy(read::get).hasCauseInstanceOf(CancelledException.class);
            resume.release();
            assertReads(recording, 2);
            assertReads(recording, 1);
        }
        assertThat(file.isOpen()).isFalse();
    }

    @Test
    void everyWayOfReadingIsCancelledAlike() throws IOException {
        try (Recording recording = open("a.ser.gz")) {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(recording::header).isInstanceOf(CancelledException.class);
                assertThatThrownBy(() -> recording.header(1)).isInstanceOf(CancelledException.class);
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
            assertReads(recording, 1);
        }
    }
}
