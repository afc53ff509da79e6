package dev.rawreel.format.seq;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The format and compression codes that have no layout of their own in {@link SeqPixels}. */
final class SeqCodes {

    static final int JPEG_COMPRESSION = 1;
    static final int H264_COMPRESSION = 8;

    /** JPEG made from the other colour layouts; each holds an ordinary picture. */
    private static final Set<Long> COLOR_JPEG = Set.of(217L, 218L, 301L, 401L, 501L, 601L, 701L, 801L, 901L);

    private static final List<String> CODERS = List.of("RLE", "Huffman", "LZ");

    private SeqCodes() {}

    static boolean isColorJpeg(long code) {
        return COLOR_JPEG.contains(code);
    }

    static boolean isH264(long compression) {
        return compression == 8 || compression == 16;
    }

    /** The name of a CompressionFormat other than none and JPEG. */
    static String compressionName(long compression) {
        return switch ((int) compression) {
            case 2, 3, 4 -> CODERS.get((int) compression - 2);
            case 5, 6, 7 -> "fast " + CODERS.get((int) compression - 5);
            case 8 -> "H.264 of more than 8 bits";
            case 16 -> "H.264 for RGB";
            case 9 -> "wavelet";
            case 17 -> "lossless JPEG";
            case 18 -> "Createc Cayer";
            default -> "unknown compression";
        };
    }

    /** The name of an ImageFormat that cannot be decoded. */
    static String formatName(long code) {
        return switch ((int) code) {
            case 610 -> "20-bit YUV422";
            case 620 -> "packed 10-bit YUV422";
            case 1000 -> "Basler vendor-specific";
            case 1001 -> "Euresys JPEG";
            case 1002 -> "ISG JPEG";
            case 1003, 1004 -> "RLE";
            case 1103, 1104 -> "Huffman";
            case 1203, 1204 -> "LZ";
            default -> coderName((int) code).orElse("unknown format");
        };
    }

    /** The vendor numbers its coders by rule: 104 to 109 for one channel, x02 to x04 for colour, thousands for fast. */
    private static Optional<String> coderName(int code) {
        int thousands = code / 1000;
        int rest = code % 1000;
        if (thousands >= 2 && thousands <= 4 && (rest == 3 || rest == 4)) {
            return Optional.of("fast " + CODERS.get(thousands - 2));
        }
        int coder = -1;
        if (rest >= 104 && rest <= 109) {
            coder = (rest - 104) / 2;
        } else if (rest >= 200) {
            coder = rest % 100 - 2;
        }
        if (coder < 0 || coder >= CODERS.size() || (thousands != 0 && thousands != coder + 2)) {
            return Optional.empty();
        }
        return Optional.of((thousands == 0 ? "" : "fast ") + CODERS.get(coder));
    }
}
