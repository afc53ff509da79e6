package dev.rawreel.convert.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.model.Frame;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Stored;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RescaleTest {

    @ParameterizedTest
    @ValueSource(doubles = {Double.MIN_VALUE, 3 * Double.MIN_VALUE, 1, Double.MAX_VALUE})
    void theNarrowestAndWidestRangesFillTheTarget(double end) throws IOException {
        Frame frame = Frame.of(FrameShape.of(3, 1, SampleType.FLOAT64), new double[] {-end, 0, end});
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Rawreel.write(List.of(frame)).format(FileFormat.SER).rescale().writeTo(out);

        assertThat(Stored.of(out.toByteArray()).read().samples(0)).containsExactly(0, 32_768, 65_535);
    }
}
