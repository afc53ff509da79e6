package dev.rawreel.app.cli;

import java.util.HexFormat;
import java.util.List;

/** Escapes text from files, and their names, for terminals and spreadsheets. */
final class Printable {

    private Printable() {}

    /** Spells out control characters, and those that break lines or turn the direction of writing. */
    static String line(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int type = Character.getType(c);
            if (type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** A CSV field of text, which a spreadsheet must not take for a formula. */
    static String csv(String text) {
        String safe = line(text);
        safe = safe.matches(" *[-+=@].*") ? "'" + safe : safe;
        return safe.matches("[^\",;]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** A size with a decimal prefix, as in {@code 2.1 GB}. */
    static String bytes(long count) {
        List<String> units = List.of("kB", "MB", "GB", "TB", "PB");
        long tenths = count * 10;
        int unit = -1;
        for (; tenths >= 10_000 && unit < units.size() - 1; unit++) {
            tenths = (tenths + 500) / 1000;
        }
        return unit < 0 ? count + " bytes" : tenths / 10 + "." + tenths % 10 + " " + units.get(unit);
    }

    static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }
}
