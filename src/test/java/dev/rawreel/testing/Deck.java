package dev.rawreel.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Deals values like cards, so that under any seed a few costly tries meet every one of them. */
public final class Deck {

    private Deck() {}

    /** It remembers what it has dealt, so it must be made outside any {@code flatMap}. */
    public static <T> Arbitrary<T> of(List<T> cards) {
        List<T> left = new ArrayList<>();
        return Arbitraries.randomValue(random -> {
            if (left.isEmpty()) {
                left.addAll(cards);
                Collections.shuffle(left, random);
            }
            return left.remove(left.size() - 1);
        });
    }
}
