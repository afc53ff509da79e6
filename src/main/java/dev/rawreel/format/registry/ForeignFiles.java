package dev.rawreel.format.registry;

import dev.rawreel.io.Buffers;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Other things that go by the same extensions, so that a user is told what a file is instead of what it is not. */
final class ForeignFiles {

    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("#Siril", "a Siril sequence list, which holds no pixels; give the SER or FITS files beside it"),
            Map.entry("FFF\0", "a FLIR thermal recording (SEQ, CSQ or FFF), which rawreel does not read"),
            Map.entry("\u00AC\u00ED\0\5", "a Java serialization stream, not a recording"),
            Map.entry("\u0080*_\u00D7", "a Kodak Cineon picture, not a Phantom recording"),
            Map.entry("\u00D7_*\u0080", "a Kodak Cineon picture, not a Phantom recording"),
            Map.entry("MComprHD", "a MAME disk image, not a Phantom header"),
            Map.entry(
                    "JK\0\2",
                    "a TIA .emi file with no NAME_1.ser beside it; rawreel cannot read data that only the .emi holds, so export it from TIA"),
            Map.entry("RAWREEL-RESTORE", "a restore file; give the converted file beside it"),
            Map.entry("SEQ", "a Hadoop sequence file, not a recording"),
            Map.entry("pQES", "a PlayStation music sequence, not a recording"),
            Map.entry("# Pulseq", "a Pulseq MRI sequence, not a recording"),
            Map.entry("LOCUS ", "a DNA sequence, not a recording"));

    private static final String BLANK = "\0".repeat(64);
    private static final int ST4_BYTES = 192 * 166;

    private ForeignFiles() {}

    /** Why a file that no format claims cannot be read. */
    static String explain(String name, ByteBuffer head, long length) {
        if (length == ST4_BYTES
                || (head.limit() > 0 && Formats.extensionOf(name).equals("st4"))) {
            return "is a headerless SBIG ST-4 picture (192x165, 8 bits), not the Type 3 format that rawreel reads; save it again from CCDOPS";
        }
        if (head.limit() == 0) {
            return "is empty";
        }
        if (Buffers.startsWith(head, BLANK)) {
            return (isHeadlessAvi(name, head) ? "is an AVI without a header: it " : "")
                    + "starts with zeros where a header should be, as an interrupted capture or a failed copy leaves it, so its frame size is unknown";
        }
        return identify(head)
                .map(kind -> "is " + kind)
                .orElseGet(() -> "is none of the formats that rawreel reads (" + String.join(", ", Formats.names())
                        + "); it starts with "
                        + HexFormat.ofDelimiter(" ")
                                .formatHex(Buffers.toArray(head), 0, Math.min(head.limit(), Long.BYTES)));
    }

    static boolean isHeadlessAvi(String name, ByteBuffer head) {
        return Formats.extensionOf(name).equals("avi") && Buffers.startsWith(head, BLANK);
    }

    /** What a file is known to be, if it is no recording. */
    static Optional<String> identify(ByteBuffer head) {
        return MARKS.stream()
                .filter(mark -> Buffers.startsWith(head, mark.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
