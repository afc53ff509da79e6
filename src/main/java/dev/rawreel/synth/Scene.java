package dev.rawreel.synth;

/** One frame's picture as light, before a sensor sees it. Channels are 0 for red, 1 for green and 2 for blue. */
interface Scene {

    /** Sets three numbers for each pixel of a row, from 0 for black to 1 for white. */
    void paintRow(int y, double[] rgb);

    /** The deviation of the noise that the sensor adds, on the same scale. */
    double noise();
}
