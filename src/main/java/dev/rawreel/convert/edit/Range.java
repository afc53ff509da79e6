package dev.rawreel.convert.edit;

/** {@code A:B[:STEP]}, in which any number may be left out, or a single number. */
public record Range(long first, long end, int step) {
    private static final Range ALL = new Range(Long.MIN_VALUE, Long.MAX_VALUE, 1);

    public static Range parse(String text) {
        if (!text.matches("-?\\d{1,18}|(-?\\d{1,18})?:(-?\\d{1,18})?(:\\d{0,9})?")) {
            throw new IllegalArgumentException("'" + text + "' is not A:B or A:B:STEP");
        }
        String[] parts = text.split(":", -1);
        long first = number(parts, 0, ALL.first);
        return new Range(first, number(parts, 1, parts.length == 1 ? first + 1 : ALL.end), (int) number(parts, 2, 1));
    }

    public FrameRange asIndexes() {
        return new FrameRange(first == ALL.first ? 0 : index(first), index(end), step);
    }

    public FrameNumbers asNumbers() {
        return new FrameNumbers(first, end, step);
    }

    private static int index(long number) {
        return (int) Math.max(-1, Math.min(number, Integer.MAX_VALUE));
    }

    private static long number(String[] parts, int index, long absent) {
        return index < parts.length && !parts[index].isEmpty() ? Long.parseLong(parts[index]) : absent;
    }
}
