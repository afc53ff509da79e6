package dev.rawreel.model;

/**
 * How samples become the brightness of a picture for the eye.
 *
 * @param black the value that is shown black
 * @param white the value that is shown white; not less than {@code black}
 * @param gamma above 1 lifts the middle tones, and 1 is linear
 * @param redGain the factor for what a red sample has above {@code black}
 * @param greenGain likewise for green, and for grey
 * @param blueGain likewise for blue
 */
public record Tone(double black, double white, double gamma, double redGain, double greenGain, double blueGain) {

    /**
     * Refuses levels that are the wrong way round, and a gamma or a gain that is not above 0.
     *
     * @param black the lower level
     * @param white the upper level
     * @param gamma the curve between them
     * @param redGain for red
     * @param greenGain for green
     * @param blueGain for blue
     */
    public Tone {
        if (!(black <= white && gamma > 0 && redGain > 0 && greenGain > 0 && blueGain > 0)) {
            throw new IllegalArgumentException("a tone needs black <= white, and a gamma and gains above 0");
        }
    }
}
