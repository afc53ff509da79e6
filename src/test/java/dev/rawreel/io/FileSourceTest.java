package dev.rawreel.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.DosFileAttributes;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FileSourceTest {

    @Property(tries = 30)
    void smallReadsThroughTheWindowGiveTheFilesBytes(@ForAll Random random) throws IOException {
        byte[] bytes = new byte[300_000];
        random.nextBytes(bytes);
        Path file = Files.write(Files.createTempFile("window", ".bin"), bytes);
        try (FileSource source = FileSource.open(file)) {
            for (int at = 0;
                    at < bytes.length;
                    at = Math.max(0, at + (random.nextInt(60) == 0 ? -5000 : random.nextInt(3000)))) {
                int size = Math.min(bytes.length - at, random.nextInt(4200));
                assertThat(source.readBytes(at, size, "it")).isEqualTo(Arrays.copyOfRange(bytes, at, at + size));
            }
        } finally {
            Files.delete(file);
        }
    }

    /** The attributes are those that Java gives a deduplicated file on Windows, and a pipe elsewhere. */
    @Test
    void aReparsePointHoldsDataAndAPipeDoesNot() {
        InvocationHandler other = (proxy, method, arguments) -> method.getName().equals("isOther");
        Function<Class<?>, BasicFileAttributes> attributes = type ->
                (BasicFileAttributes) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, other);

        assertThat(DiskFile.holdsData(Path.of("a"), attributes.apply(DosFileAttributes.class)))
                .isTrue();
        assertThat(DiskFile.holdsData(Path.of("a"), attributes.apply(BasicFileAttributes.class)))
                .isFalse();
    }
}
