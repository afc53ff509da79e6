package dev.rawreel.app.cli;

/** The option that splits the work on a tree among machines. */
final class ShardFlag extends Flags {
    private final Value<Part> part =
            option(3, "--shard I/N", Part.class, "Do only the I-th of N parts of the tree, counted from 0 or from 1.");

    Part part() {
        return part.orElse(new Part(0, 1));
    }

    record Part(int index, int count) {
        static Part parse(String text) {
            String[] numbers = text.split("/", -1);
            if (!text.matches("\\d{1,9}/[1-9]\\d{0,8}")
                    || Integer.parseInt(numbers[0]) > Integer.parseInt(numbers[1])) {
                throw new IllegalArgumentException("'" + text + "' is not I/N with I from 1 to N, or from 0 to N-1");
            }
            return new Part(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
        }
    }
}
