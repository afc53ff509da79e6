package dev.rawreel.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class OptionsTest {
    private static final OptionKey<String> TAG =
            OptionKey.of("tag WORD", word -> word, "A tag.", OptionKey.Trait.REPEATS);

    @Test
    void aLaterValueWinsUnlessTheOptionRepeats() {
        Options first = Options.NONE.with(ReadOptions.DEPTH, 10).with(TAG, "a");
        Options both =
                first.withAll(Options.NONE.withText(ReadOptions.DEPTH, "12").with(TAG, "b"));
        assertThat(both.all(ReadOptions.DEPTH)).containsExactly(12);
        assertThat(both.all(TAG)).containsExactly("a", "b");
        assertThat(first.all(TAG)).containsExactly("a");
    }

    @Test
    void givingTheDefaultIsGivingNothing() {
        Options options =
                Options.NONE.withText(ReadOptions.FRAME_ORDER, "time").withText(ReadOptions.FRAME_ORDER, "auto");
        assertThat(options).isEqualTo(Options.NONE);
        assertThat(options.valueOf(ReadOptions.FRAME_ORDER)).isEqualTo(ReadOptions.FrameOrder.AUTO);
    }

    @Test
    void objectsAndTextMeetTheSameRule() {
        assertThatThrownBy(() -> Options.NONE.with(ReadOptions.DEPTH, 33))
                .hasMessage("the bit depth must be 1 to 32, not 33");
        assertThatThrownBy(() -> Options.NONE.withText(ReadOptions.DEPTH, "33"))
                .hasMessage("the bit depth must be 1 to 32, not 33");
        assertThatThrownBy(() -> Options.NONE.withText(ReadOptions.DEPTH, "4294967304"))
                .hasMessageContaining("too large");
    }

    /** A batch records it, to know its outputs again. */
    @Test
    void theTextDoesNotDependOnTheOrderOfGiving() {
        assertThat(Options.NONE.with(TAG, "a").with(ReadOptions.DEPTH, 8))
                .hasToString(
                        Options.NONE.with(ReadOptions.DEPTH, 8).with(TAG, "a").toString());
    }
}
