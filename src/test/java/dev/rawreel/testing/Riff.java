package dev.rawreel.testing;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;

/** Lays out AVI files from their specification, with no help from the code under test. */
public final class Riff {
    private Riff() {}

    public static byte[] chunk(String id, byte[] data) {
        return new Bytes()
                .text(0, id)
                .u32(4, data.length)
                .put(8, data)
                .length(8 + (data.length + 1) / 2 * 2)
                .toArray();
    }

    public static byte[] list(String type, byte[]... chunks) {
        return chunk(type.startsWith("AVI") ? "RIFF" : "LIST", join(text(type), join(chunks)));
    }

    public static byte[] frame(String hex) {
        return chunk("00db", Bytes.hex(hex));
    }

    /** A video stream of 30 frames a second. An empty code makes it a bitmap. */
    public static byte[] video(String code, int bits, int width, int height, int frames, byte[] palette) {
        return list(
                "strl",
                chunk(
                        "strh",
                        new Bytes()
                                .text(0, "vids" + code)
                                .u32(20, 1, 30, 0, frames)
                                .length(56)
                                .toArray()),
                chunk(
                        "strf",
                        new Bytes()
                                .u32(0, 40, width, height)
                                .u16(12, 1, bits)
                                .text(16, code)
                                .put(40, palette)
                                .toArray()));
    }

    public static byte[] header(byte[]... streams) {
        return list(
                "hdrl",
                chunk("avih", new Bytes().u32(24, streams.length).length(56).toArray()),
                join(streams));
    }

    /** A file of one stream and no index. */
    public static byte[] avi(byte[] stream, byte[]... chunks) {
        return list("AVI ", header(stream), list("movi", chunks));
    }

    /** Entries given as 0xRRGGBB. */
    public static byte[] palette(IntStream colors) {
        return new Bytes().u32(0, colors.asLongStream().toArray()).toArray();
    }

    public static byte[] text(String text) {
        return new Bytes().text(0, text).toArray();
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            all.writeBytes(part);
        }
        return all.toByteArray();
    }
}
