package dev.rawreel.app.view;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Tone;

/**
 * How the picture is shown. It changes nothing in a conversion.
 *
 * @param stretched false to show the whole range of the samples' type
 * @param black in hundredths of that range, or of the stretch's
 * @param white in {@link #STEPS} to a doubling of the range
 * @param gamma likewise
 * @param outputOnly whether to show only the frames that are written, and only that part of them
 */
record DisplaySettings(boolean stretched, int black, int white, int gamma, boolean balanced, boolean outputOnly) {
    static final DisplaySettings USUAL = new DisplaySettings(true, 0, 0, 0, false, false);
    static final int STEPS = 20;

    DisplaySettings withLevels(int newBlack, int newWhite, int newGamma) {
        return new DisplaySettings(stretched, newBlack, newWhite, newGamma, balanced, outputOnly);
    }

    DisplaySettings withStretch(boolean on) {
        return new DisplaySettings(on, 0, 0, gamma, balanced, outputOnly);
    }

    DisplaySettings withBalance(boolean on) {
        return new DisplaySettings(stretched, black, white, gamma, on, outputOnly);
    }

    DisplaySettings withOutputOnly(boolean on) {
        return new DisplaySettings(stretched, black, white, gamma, balanced, on);
    }

    /** @param usual the recording's own tone */
    Tone tone(Tone usual, FrameShape shape) {
        boolean whole = !stretched && shape.sampleType().isInteger();
        double span = whole ? Math.pow(2, shape.bitDepth()) - 1 : usual.white() - usual.black();
        double low = whole ? shape.sampleType().isUnsigned() ? 0 : -(span + 1) / 2 : usual.black();
        span = span > 0 && Double.isFinite(span) ? span : 1;
        double dark = low + span * black / 100;
        double high = low + span * Math.pow(2, (double) white / STEPS);
        return new Tone(
                dark,
                Math.max(dark, high),
                Math.pow(2, (double) gamma / STEPS),
                balanced ? usual.redGain() : 1,
                balanced ? usual.greenGain() : 1,
                balanced ? usual.blueGain() : 1);
    }
}
