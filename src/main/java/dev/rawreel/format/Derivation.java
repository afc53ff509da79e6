package dev.rawreel.format;

import java.util.function.DoubleUnaryOperator;

/**
 * Where the edits have taken an original's pixels and values, so that a writer can keep true the native fields that
 * speak of them.
 *
 * @param values gives the new value of a sample
 * @param wanders whether other frames of the recording have moved otherwise
 */
public record Derivation(Move x, Move y, DoubleUnaryOperator values, boolean wanders) {
    public static final Derivation NONE = new Derivation(Move.NONE, Move.NONE, DoubleUnaryOperator.identity(), false);

    /** An identity that is not that of {@link #NONE}. */
    private static final DoubleUnaryOperator UNKNOWN =
            DoubleUnaryOperator.identity().andThen(DoubleUnaryOperator.identity());

    /**
     * The new place of each column, or of each row from the top.
     *
     * @param first where the original's first one is now; it may be outside the frame
     */
    public record Move(int first, boolean reversed) {
        public static final Move NONE = new Move(0, false);

        public double apply(double index) {
            return reversed ? first - index : first + index;
        }

        public Move cut(int count) {
            return new Move(first - count, reversed);
        }

        public Move flipped(int length) {
            return new Move(length - 1 - first, !reversed);
        }
    }

    public boolean keepsPlaces() {
        return !wanders && x.equals(Move.NONE) && y.equals(Move.NONE);
    }

    /** Whether the fields that speak of values stay as they are. */
    public boolean keepsValues() {
        return values.equals(NONE.values) || values.equals(UNKNOWN);
    }

    /** For samples that were changed in a way that no field can follow. It differs from {@link #NONE}. */
    public Derivation withUnknownValues() {
        return keepsValues() ? new Derivation(x, y, UNKNOWN, wanders) : this;
    }

    public Derivation moved(Move newX, Move newY) {
        return new Derivation(newX, newY, values, wanders);
    }

    public Derivation wandering() {
        return new Derivation(x, y, values, true);
    }

    public Derivation thenValues(DoubleUnaryOperator mapping) {
        return new Derivation(x, y, values.andThen(mapping), wanders);
    }
}
