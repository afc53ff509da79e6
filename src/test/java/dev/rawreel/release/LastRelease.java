package dev.rawreel.release;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The checkout of the last release that {@code .ci/last-release} has built. */
final class LastRelease {
    private LastRelease() {}

    static Path folder() {
        String release = System.getProperty("rawreel.release", "");
        assumeTrue(!release.isEmpty(), "no release to compare with; build one with .ci/last-release");
        return Path.of(release).toAbsolutePath();
    }
}
