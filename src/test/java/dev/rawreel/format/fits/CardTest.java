package dev.rawreel.format.fits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CardTest {
    private final CardSyntax syntax = new CardSyntax();

    private Object valueOf(String... cards) {
        return Card.parse(Stream.of(cards).map("%-80s"::formatted).collect(Collectors.joining()), syntax)
                .value();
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
