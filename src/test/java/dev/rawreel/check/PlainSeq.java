package dev.rawreel.check;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** SEQ in the layouts that NorPix's description explains, and JPEG. */
final class PlainSeq extends PlainReader {

    private final int version = file.getInt(28);
    private final int width = file.getInt(548);
    private final int height = file.getInt(552);
    private final int bits = file.getInt(556);
    private final int code = file.getInt(568);

    PlainSeq(byte[] file, Set<Mistake> mistakes) {
        super(file, mistakes);
    }

    @Override
    void read() throws IOException {
        int count = file.getInt(572);
        require(count > 0);
        if (code == 102 || code == 103 || code == 201 || (version > 3 && file.getInt(620) == 1)) {
            readJpeg(count);
            return;
        }
        require(Set.of(100, 101, 112, 113, 114, 115, 200, 400, 500).contains(code));
        int pictureBytes = file.getInt(564);
        require(pictureBytes == width * height * bits / 8);
        int start = version < 5 || makes(Mistake.SEQ_ALWAYS_FROM_1024) ? 1024 : 8192;
        int stride = file.getInt(580);
        require(start + (count - 1) * stride + pictureBytes <= file.limit());
        if (makes(Mistake.SEQ_COUNT_FROM_LENGTH)) {
            count = (file.limit() - start) / stride;
        } else if (makes(Mistake.SEQ_STRIDE_IS_PICTURE_AND_STAMP)) {
            stride = pictureBytes + 8;
        } else if (makes(Mistake.SEQ_STRIDE_ALWAYS_8192)) {
            stride = 8192;
        }
        for (int frame = 0; frame < count; frame++) {
            int at = start + (makes(Mistake.SEQ_NEWEST_FIRST) ? count - 1 - frame : frame) * stride;
            readPicture(bytes(at, pictureBytes));
            if (makes(Mistake.SEQ_STAMP_AS_SAMPLES)) {
                out.writeBytes(bytes(at + pictureBytes, 8));
            }
        }
    }

    private void readPicture(byte[] stored) {
        int size = bits / 8 / (code == 500 ? 4 : code >= 200 ? 3 : 1);
        int[] values = numbers(stored, size);
        if (code >= 114 && code <= 115 && !makes(Mistake.SEQ_SWAP_IGNORED)) {
            values = map(values, PlainReader::swapped);
        }
        if (code >= 112 && code <= 115 && !makes(Mistake.SEQ_MSB_NOT_SHIFTED)) {
            values = map(values, value -> value >> (16 - file.getInt(560)));
        }
        if (code == 500) {
            int[] words = makes(Mistake.SEQ_BGR_AS_RGB)
                    ? values
                    : gather(values, i -> i % 4 == 3 ? i : i / 4 * 4 + 2 - i % 4);
            values = IntStream.range(0, words.length)
                    .filter(i -> i % 4 < 3 || makes(Mistake.SEQ_SPARE_BYTE_KEPT))
                    .map(i -> words[i])
                    .toArray();
        } else if (code == 200 && !makes(Mistake.SEQ_BGR_AS_RGB)) {
            values = fromBgr(values);
        }
        write(upright(values), size);
    }

    private void readJpeg(int count) throws IOException {
        int at = 1024;
        for (int frame = 0; frame < count; frame++) {
            int length = file.getInt(at);
            require(length > 6 && length <= file.limit() - at && file.getChar(at + 4) == 0xD8FF);
            BufferedImage picture = ImageIO.read(new ByteArrayInputStream(bytes(at + 4, length - 4)));
            int[] values = picture.getRaster().getPixels(0, 0, width, height, (int[]) null);
            write(upright(bits > 8 && makes(Mistake.SEQ_JPEG_AS_BGR) ? fromBgr(values) : values), 1);
            at += length + 8;
            if (at + 6 <= file.limit() && file.getChar(at + 4) != 0xD8FF) {
                at += 8;
            }
        }
    }

    private int[] upright(int[] values) {
        return makes(Mistake.SEQ_ROWS_FROM_BOTTOM) ? turnedOver(values, height) : values;
    }
}
