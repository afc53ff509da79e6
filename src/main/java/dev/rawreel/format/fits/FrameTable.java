package dev.rawreel.format.fits;

import dev.rawreel.format.Findings;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Buffers;
import dev.rawreel.io.ByteSink;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.text.Decimals;
import dev.rawreel.io.text.HeaderText;
import dev.rawreel.model.FrameInfo;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The binary table after a cube, with a row of time and exposure for each frame. Blanks and NaN mean unknown. */
record FrameTable(long dataOffset) {

    private static final int TIME_BYTES = 29;
    private static final int ROW_BYTES = TIME_BYTES + Double.BYTES;

    private static Map<String, Object> header(long rows) {
        Map<String, Object> cards = new LinkedHashMap<>();
        cards.put("XTENSION", "BINTABLE");
        cards.put("BITPIX", 8L);
        cards.put("NAXIS", 2L);
        cards.put("NAXIS1", (long) ROW_BYTES);
        cards.put("NAXIS2", rows);
        cards.put("PCOUNT", 0L);
        cards.put("GCOUNT", 1L);
        cards.put("TFIELDS", 2L);
        cards.put("TTYPE1", "DATE_OBS");
        cards.put("TFORM1", TIME_BYTES + "A");
        cards.put("TTYPE2", FitsKeywords.EXPOSURE);
        cards.put("TFORM2", "1D");
        cards.put("TUNIT2", "s");
        cards.put("EXTNAME", "FRAMES");
        return cards;
    }

    static boolean isTable(FitsHeader header, long rows) {
        return header(rows).entrySet().stream()
                .allMatch(card -> card.getValue() instanceof Long number
                        ? header.integer(card.getKey(), -1) == number
                        : card.getValue().equals(header.text(card.getKey())));
    }

    static void write(FrameSource frames, ByteSink out) throws IOException {
        out.write(FitsHeader.format(header(frames.frameCount()), List.of(), new Findings()));
        out.writeTable(frames.frameCount(), ROW_BYTES, (frame, row) -> {
            FrameInfo info = frames.info(frame);
            String time = FitsTimes.format(info.time()).orElse("");
            row.put((time + " ".repeat(TIME_BYTES - time.length())).getBytes(StandardCharsets.US_ASCII));
            row.putLong(Long.reverseBytes(Double.doubleToLongBits(
                    info.exposure().map(Decimals::seconds).orElse(Double.NaN))));
        });
        long size = (long) frames.frameCount() * ROW_BYTES;
        out.write(new byte[(int) (FitsHeader.padded(size) - size)]);
    }

    FrameInfo info(ByteSource source, int frame) throws InputException {
        return source.readUnlessLost(dataOffset + (long) frame * ROW_BYTES, ROW_BYTES, "the frame table")
                .map(row -> parse(Buffers.toArray(row)))
                .orElse(FrameInfo.EMPTY);
    }

    private static FrameInfo parse(byte[] row) {
        return FrameInfo.EMPTY
                .withTime(FitsTimes.parse(HeaderText.decode(Arrays.copyOf(row, TIME_BYTES)))
                        .orElse(null))
                .withExposure(Decimals.duration(ByteBuffer.wrap(row).getDouble(TIME_BYTES))
                        .orElse(null));
    }
}
