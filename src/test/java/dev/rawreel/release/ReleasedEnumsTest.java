package dev.rawreel.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** japicmp takes a new constant for harmless, but an exhaustive switch that was compiled without it then throws. */
class ReleasedEnumsTest {
    private static Path releasedApi() throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("src/api"))) {
            return jars.findFirst().orElseThrow();
        }
    }

    static List<String> releasedEnums() throws IOException {
        try (JarFile jar = new JarFile(releasedApi().toFile())) {
            return new ClassFileImporter()
                    .importJar(jar).stream()
                            .filter(type -> type.isEnum() && type.getModifiers().contains(JavaModifier.PUBLIC))
                            .map(JavaClass::getName)
                            .sorted()
                            .toList();
        }
    }

    private static List<String> constants(Class<?> type) {
        return Stream.of(type.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("releasedEnums")
    void hasExactlyTheConstantsThatItWasReleasedWith(String name) throws Exception {
        URL[] jar = {releasedApi().toUri().toURL()};
        try (URLClassLoader release = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
            assertThat(constants(Class.forName(name))).isEqualTo(constants(release.loadClass(name)));
        }
    }
}
