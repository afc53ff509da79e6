package dev.rawreel.format.seq;

import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.format.header.FieldSyntax;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.model.RefusedException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Puts the fields that a user set into a finished header, unless they would change how its frames are read. */
final class GivenSeqFields {

    private GivenSeqFields() {}

    static void put(FieldBlock block, FieldValues given) throws RefusedException {
        SeqHeader before = new SeqHeader(block.copy());
        for (Field field : SeqHeader.FIELDS.given(given)) {
            if (before.version() < 4 && field.offset() >= SeqHeader.REFERENCE_FRAME.offset()) {
                throw FieldValues.refusal("SEQ has " + field.name() + " only from version 4", "seq-version 5");
            }
        }
        SeqHeader.FIELDS.assign(block, given);
        SeqHeader after = new SeqHeader(block);
        for (Field size : List.of(SeqHeader.JPEG_QUALITY, SeqHeader.H264_DECODE_FORMAT)) {
            if (after.embeddedBytes(size) != before.embeddedBytes(size)) {
                throw FieldValues.refusal(
                        "in SEQ version 4, " + size.name()
                                + " lays the file out unless the top bit of JPEGQualityInfo is set",
                        "seq-version 5");
            }
        }
        if (given.has(SeqHeader.DESCRIPTION.name())
                || after.get(SeqHeader.DESCRIPTION_FORMAT) != before.get(SeqHeader.DESCRIPTION_FORMAT)) {
            block.setRaw(
                    SeqHeader.DESCRIPTION,
                    description(
                            before, after.get(SeqHeader.DESCRIPTION_FORMAT), given.text(SeqHeader.DESCRIPTION.name())));
        }
    }

    /** Our tag stays at the end of the text, since the frames cannot be read without it. */
    private static byte[] description(SeqHeader before, long format, Optional<String> given) throws RefusedException {
        SeqDescription old = SeqDescription.parse(before.description());
        String text = given.orElse(old.text());
        int size = SeqHeader.DESCRIPTION.size();
        boolean losesText =
                given.isEmpty() && (before.hasBinaryDescription() || (format == SeqHeader.BINARY && !text.isEmpty()));
        if (losesText) {
            throw FieldValues.refusal(
                    "SEQ's Description cannot change between text and binary; set it too", "field Description=VALUE");
        }
        String tag = old.withText(text).tag();
        if (format == SeqHeader.BINARY && !tag.isEmpty()) {
            throw FieldValues.refusal("a binary Description has no room for" + tag + ", which these frames need", "");
        }
        String whole = text.isEmpty() ? tag.strip() : text + tag;
        Optional<byte[]> bytes = format == SeqHeader.BINARY
                ? FieldSyntax.hex(text, size)
                : format == SeqHeader.ASCII
                        ? FieldSyntax.text(whole, StandardCharsets.US_ASCII, size - 1)
                        : FieldSyntax.text(whole, StandardCharsets.UTF_16LE, size - Character.BYTES);
        String takes = format == SeqHeader.BINARY
                ? "up to " + size + " bytes in hexadecimal"
                : format == SeqHeader.ASCII
                        ? "up to " + (size - 1 - tag.length()) + " characters of ASCII"
                        : "up to " + (size / Character.BYTES - 1 - tag.length()) + " characters";
        return bytes.orElseThrow(() ->
                FieldValues.refusal("SEQ's Description takes " + takes + " in this file, not '" + text + "'", ""));
    }
}
