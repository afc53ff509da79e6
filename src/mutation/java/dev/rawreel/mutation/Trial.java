package dev.rawreel.mutation;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs tests in a process of their own until one fails, with a folder's classes in place of the real ones. */
final class Trial {
    static final List<String> JAVA_OPTIONS =
            List.of("-ea", "-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djqwik.shrinking.default=OFF");

    private static final int POLL_MILLIS = 100;

    enum Outcome {
        KILLED,
        TIMED_OUT,
        SURVIVED,
        NOT_REACHED
    }

    /** The cases of one test method, by JUnit's ids, and how long they take on sound code. */
    record Test(int millis, List<String> ids) {
        static Test parse(String line) {
            List<String> words = List.of(line.split("\t"));
            return new Test(Integer.parseInt(words.get(0)), words.subList(1, words.size()));
        }

        String line() {
            return millis + "\t" + String.join("\t", ids);
        }
    }

    /** @param last the test that ran last */
    record Result(Outcome outcome, Test last) {}

    private Trial() {}

    static Result run(Path folder, List<Test> tests) throws IOException, InterruptedException {
        Files.createDirectories(folder);
        Files.write(folder.resolve("tests"), tests.stream().map(Test::line).toList());
        Path temporary = Files.createTempDirectory("trial");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JAVA_OPTIONS);
        command.add("-Djava.io.tmpdir=" + temporary);
        command.addAll(List.of("-cp", folder + File.pathSeparator + System.getProperty("java.class.path")));
        command.addAll(List.of(Trial.class.getName(), folder.toString()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        if (!process.waitFor(20, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new IOException("no verdict on " + folder);
        }
        PathUtils.deleteDirectory(temporary);
        Path verdict = folder.resolve("verdict");
        // A process with no verdict ran out of memory or crashed.
        return new Result(
                Files.exists(verdict) ? Outcome.valueOf(Files.readString(verdict)) : Outcome.KILLED,
                Test.parse(Files.readString(folder.resolve("last"))));
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        Outcome outcome = Outcome.SURVIVED;
        Launcher launcher = LauncherFactory.create();
        for (String line : Files.readAllLines(folder.resolve("tests"))) {
            Files.writeString(folder.resolve("last"), line);
            outcome = attempt(launcher, Test.parse(line));
            if (outcome != Outcome.SURVIVED) {
                break;
            }
        }
        Files.writeString(folder.resolve("verdict"), outcome.name());
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().halt(0);
    }

    /** A test is charged for working and for being stuck, but not for waiting for a busy processor. */
    private static Outcome attempt(Launcher launcher, Test test) throws InterruptedException {
        Watcher watcher = new Watcher();
        Thread thread = new Thread(() -> launcher.execute(
                LauncherDiscoveryRequestBuilder.request()
                        .selectors(test.ids.stream()
                                .map(DiscoverySelectors::selectUniqueId)
                                .toList())
                        .build(),
                watcher));
        thread.setUncaughtExceptionHandler((dead, error) -> watcher.fail(error));
        long limit = processorMillis() + 10_000 + 5L * test.millis;
        thread.start();
        for (thread.join(POLL_MILLIS); thread.isAlive() && !watcher.failed; thread.join(POLL_MILLIS)) {
            limit -= isStuck() ? POLL_MILLIS : 0;
            if (processorMillis() > limit) {
                return Outcome.TIMED_OUT;
            }
        }
        return watcher.failed ? Outcome.KILLED : Outcome.SURVIVED;
    }

    private static long processorMillis() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(Duration::toMillis)
                .orElseThrow();
    }

    private static boolean isStuck() {
        Thread[] threads = new Thread[2 * Thread.activeCount()];
        return Arrays.stream(threads, 0, Thread.enumerate(threads))
                        .noneMatch(each -> each != Thread.currentThread() && each.getState() == Thread.State.RUNNABLE)
                && ProcessHandle.current().children().findAny().isEmpty();
    }

    private static final class Watcher implements TestExecutionListener {
        private volatile boolean failed;

        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                fail(result.getThrowable().orElseThrow());
            }
        }

        void fail(Throwable error) {
            error.printStackTrace();
            failed = true;
        }
    }
}
