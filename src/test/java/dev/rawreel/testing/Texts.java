package dev.rawreel.testing;

import dev.rawreel.model.MetadataKey;
import java.util.List;
import java.util.Random;

/** What users type into a header: any Unicode, at lengths on both sides of each format's fields. */
public final class Texts {

    public static final List<MetadataKey<String>> KEYS = List.of(
            MetadataKey.OBSERVER,
            MetadataKey.INSTRUMENT,
            MetadataKey.TELESCOPE,
            MetadataKey.DESCRIPTION,
            MetadataKey.FILTER);

    /** The first and last code points of ASCII, controls, Latin, accents, Cyrillic, Arabic, spaces, CJK and emoji. */
    private static final int[][] SCRIPTS = {
        {0x20, 0x7E},
        {0, 0x20},
        {0x7F, 0x17F},
        {0x300, 0x36F},
        {0x400, 0x4FF},
        {0x600, 0x6FF},
        {0x2000, 0x206F},
        {0x4E00, 0x9FFF},
        {0x1F300, 0x1F64F},
        {0xE000, Character.MAX_CODE_POINT}
    };

    /** These mean something in one header or another. */
    private static final List<String> SYNTAX = List.of(
            "'", "\"", "\\", "&", " / ", "=", "\n", "\r\n", "\nEnd\n", "\nWidth = 1", "\\n", "-", "  ", "\uFEFF");

    private static final int[] FIELD_LENGTHS = {3, 10, 30, 40, 68, 256, 512, 4096};

    private Texts() {}

    public static String any(Random random) {
        int[] script = SCRIPTS[random.nextInt(SCRIPTS.length)];
        int field = FIELD_LENGTHS[random.nextInt(1 + random.nextInt(FIELD_LENGTHS.length))];
        int length = Math.max(1, field / (1 + random.nextInt(3)) + random.nextInt(5) - 2);
        boolean withSyntax = random.nextInt(3) == 0;
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            int[] range = random.nextInt(3) == 0 ? SCRIPTS[0] : script;
            if (withSyntax && random.nextInt(4) == 0) {
                text.append(SYNTAX.get(random.nextInt(SYNTAX.size())));
            } else {
                text.appendCodePoint(random.nextInt(range[0], range[1] + 1));
            }
        }
        return text.toString();
    }
}
