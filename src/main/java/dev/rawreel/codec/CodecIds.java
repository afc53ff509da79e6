package dev.rawreel.codec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the codec that a {@link PixelCodec#id} names. */
public final class CodecIds {

    private static final String PADDED = "padded:";
    private static final Map<String, PixelCodec> KNOWN = new HashMap<>();

    static {
        List<PixelCodec> codecs = new ArrayList<>(List.of(P10Codec.INSTANCE, DeltaRowCodec.INSTANCE));
        Collections.addAll(codecs, ImageCodec.values());
        Collections.addAll(codecs, SplitBitsCodec.values());
        Collections.addAll(codecs, ColorWordCodec.values());
        Collections.addAll(codecs, YuvCodec.values());
        for (boolean flag : List.of(false, true)) {
            codecs.add(new PlanarCodec(flag));
            codecs.add(new FitsCodec(flag));
            for (int bits = 0; bits < Short.SIZE; bits++) {
                codecs.add(new HighAlignedCodec(flag, bits));
                codecs.add(new BitStreamCodec(flag, bits + 1));
            }
            for (RasterCodec.Channels channels : RasterCodec.Channels.values()) {
                codecs.add(new RasterCodec(flag, false, channels));
                codecs.add(new RasterCodec(flag, true, channels));
            }
        }
        for (int shift = 1; shift < Byte.SIZE; shift++) {
            codecs.add(new HighAlignedBytesCodec(RasterCodec.Channels.RGB, shift));
            codecs.add(new HighAlignedBytesCodec(RasterCodec.Channels.BGR, shift));
        }
        codecs.forEach(codec -> KNOWN.put(codec.id(), codec));
    }

    private CodecIds() {}

    public static Optional<PixelCodec> parse(String id) {
        if (!id.matches(PADDED + "\\d{1,9}:.*")) {
            return tight(id);
        }
        String[] parts = id.split(":", 3);
        return tight(parts[2]).map(tight -> new PaddedRowsCodec(tight, Integer.parseInt(parts[1])));
    }

    private static Optional<PixelCodec> tight(String id) {
        return Optional.ofNullable(KNOWN.get(id)).or(() -> PaletteCodec.parse(id));
    }
}
