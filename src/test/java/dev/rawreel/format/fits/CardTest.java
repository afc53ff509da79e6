package dev.rawreel.format.fits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CardTest {
    private Object valueOf(String... cards) {
        return Card.parse(Stream.of(cards).map("%-80s"::formatted).collect(Collectors.joining()))
                .value();
    }

    @Test
    void aLongTextKeepsItsQuotesAndSpacesWhereverItIsBroken() {
        for (int length = 60; length < 140; length++) {
            String text = "x".repeat(length) + "'' & 'q' " + "y".repeat(70) + "&";
            String cards = CardSyntax.cards("NOTE", text);
            assertThat(cards.length() % Card.BYTES).isZero();
            assertThat(Card.parse(cards).value()).isEqualTo(text);
        }
        assertThat(valueOf("OBJECT  = 'Barnard's star' / not doubled")).isEqualTo("Barnard's star");
        assertThat(CardSyntax.cards("HISTORY", List.of("h".repeat(71) + "end"))).contains("HISTORY  end ");
    }

    @Test
    void anOddCardDoesNotSpillIntoTheNext() {
        assertThat(valueOf("LONG    = 'abc&'", "CONTINUE  'def&'", "CONTINUE  'ghi'"))
                .isEqualTo("abcdefghi");
        assertThat(valueOf("ENDED   = 'whole'", "CONTINUE  'stray'", "CONTINUE  'more'"))
                .isEqualTo("whole");
        assertThat(valueOf("A       = 1")).isEqualTo(1L);
        assertThat(valueOf("OPEN    = 'no end&'")).isEqualTo("no end&");
        assertThat(valueOf("J@NK 12 \1")).isEqualTo("");
        assertThat(valueOf("B       = 4.5D0")).isEqualTo(4.5);
    }
}
