package dev.rawreel.fuzz;

import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.rawreel.format.esd.EmiFuzzing;
import dev.rawreel.testing.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Seeded mutations of the parsers that are no format. Any outcome but a result or one of our exceptions fails. */
class MutationTest {

    @Property
    void emiFiles(@ForAll Random random) {
        byte[] bytes = mutate(
                EmiFuzzing.sample(
                        "<ObjectInfo><Label>User</Label><Value>A</Value><AcquireDate>Fri Mar 1 06:58:10 2024</AcquireDate></ObjectInfo>"),
                random);
        assertThatNoException().isThrownBy(() -> EmiFuzzing.parse(bytes));
    }

    @Property
    void restoreFiles(@ForAll boolean version2, @ForAll boolean atStart, @ForAll Random random) throws IOException {
        byte[] body = version2 ? RestoreFuzzing.soundBodyOfVersion2() : RestoreFuzzing.soundBody();
        int from = atStart ? 0 : body.length - 180;
        byte[] part = mutate(Arrays.copyOfRange(body, from, from + 180), random);

        assertThatNoException()
                .isThrownBy(() ->
                        RestoreFuzzing.rebuild(new Bytes(body).put(from, part).toArray()));
    }

    private static byte[] mutate(byte[] bytes, Random random) {
        IntStream.rangeClosed(0, random.nextInt(3))
                .forEach(change -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt());
        return bytes;
    }
}
