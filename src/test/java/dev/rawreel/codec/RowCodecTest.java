package dev.rawreel.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.io.Buffers;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Going band by band must give what decoding and encoding the whole frame gives. */
class RowCodecTest {

    private static final List<RowCodec> CODECS = List.of(
            P10Codec.INSTANCE,
            new BitStreamCodec(true, 12),
            new BitStreamCodec(false, 10),
            new RasterCodec(false, true, RasterCodec.Channels.RGB),
            new RasterCodec(true, false, RasterCodec.Channels.RGB));

    @ParameterizedTest
    @CsvSource({"1000,131,25", "70000,2,25", "1002,131,9", "1001,131,4"})
    void bandsGiveTheBytesOfTheWholeFrame(int width, int height, int pairs) throws IOException {
        FrameShape shape = FrameShape.of(width, height, SampleType.UINT16);
        int tried = 0;
        for (RowCodec from : CODECS) {
            byte[] stored = new byte[(int) from.maxStoredBytes(shape)];
            new Random(width).nextBytes(stored);
            ByteBuffer samples = Buffers.allocate(shape.byteCount());
            from.decode(shape, Buffers.wrap(stored), samples);
            for (RowCodec to : CODECS) {
                if (RowCodec.canTranscode(from, to, shape)) {
                    ByteBuffer whole = Buffers.allocate((int) to.maxStoredBytes(shape));
                    ByteBuffer banded = Buffers.allocate(whole.limit());
                    try (Scratch scratch = Scratch.acquire()) {
                        assertThat(RowCodec.transcode(from, Buffers.wrap(stored), to, banded, shape, scratch))
                                .isEqualTo(to.encode(shape, samples, whole));
                    }
                    assertThat(banded.mismatch(whole))
                            .as("%s to %s", from.id(), to.id())
                            .isNegative();
                    tried++;
                }
            }
        }
        assertThat(tried).isEqualTo(pairs);
    }
}
