package dev.rawreel.codec;

import dev.rawreel.fixture.Synthetic;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.io.job.Scratch;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.model.TestPattern;
import dev.rawreel.testing.Reel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Frames of 1920x1080 a second for each codec. The first, a plain copy, is the yardstick. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class CodecBenchmark {

    /** A codec's id, and after the blank the frames' colour layout if they are 8-bit colour and not 12-bit mono. */
    @Param({
        "raster:le:down:RGB",
        "raster:be:down:RGB",
        "high:be:4",
        "p10",
        "bits:msb:12",
        "split:GIGE_12",
        "delta-rows",
        "fits:down",
        "raster:le:down:BGR rgb",
        "raster:le:down:BGRX rgb",
        "planar:BGR rgb",
        "word:BGR565 rgb",
        "yuv:YUYV rgb"
    })
    public String codec;

    private PixelCodec chosen;
    private FrameShape shape;
    private ByteBuffer samples;
    private ByteBuffer stored;

    @Setup
    public void makeAFrame() throws IOException {
        chosen = CodecIds.parse(codec.split(" ")[0]).orElseThrow();
        shape = codec.endsWith(" rgb")
                ? FrameShape.of(1920, 1080, SampleType.UINT8).withColor(ColorLayout.RGB)
                : Reel.words(1920, 1080).withBitDepth(12);
        samples = ByteBuffer.allocateDirect(shape.byteCount()).order(ByteOrder.LITTLE_ENDIAN);
        stored = ByteBuffer.allocateDirect((int) chosen.maxStoredBytes(shape)).order(ByteOrder.LITTLE_ENDIAN);
        try (Scratch scratch = Scratch.acquire()) {
            new Synthetic(
                            TestPattern.PLANET,
                            shape,
                            1,
                            0,
                            1,
                            Reel.NOON,
                            Formats.all().get(0).capabilities(),
                            Set.of())
                    .readSamples(0, samples, scratch);
        }
        chosen.encode(shape, samples, stored);
    }

    @Benchmark
    public ByteBuffer decode() throws IOException {
        chosen.decode(shape, stored, samples);
        return samples;
    }

    @Benchmark
    public PixelCodec.Encoded encode() throws IOException {
        return chosen.encode(shape, samples, stored);
    }
}
