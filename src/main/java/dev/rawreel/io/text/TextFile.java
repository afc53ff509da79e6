package dev.rawreel.io.text;

import java.nio.charset.Charset;
import java.util.Optional;

/** Decodes a text file however an editor or capture program saved it. */
public final class TextFile {

    private TextFile() {}

    /** Decodes as {@link HeaderText#characters} does, from after any byte-order mark up to the first NUL. */
    public static String decode(byte[] bytes, Optional<Charset> codePage) {
        return HeaderText.characters(bytes, codePage).replaceAll("(?s)^\uFEFF|\0.*", "");
    }
}
