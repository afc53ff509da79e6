package dev.rawreel.synth;

/** Random numbers addressed by position, so that any thread can make any sample. The mixer is SplitMix64's. */
record Dice(long seed) {

    private static final long GOLDEN_GAMMA = 0x9E37_79B9_7F4A_7C15L;

    /** An independent set of numbers. */
    Dice branch(long name) {
        return new Dice(bits(name));
    }

    long bits(long index) {
        long z = seed + (index + 1) * GOLDEN_GAMMA;
        z = (z ^ (z >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return z ^ (z >>> 31);
    }

    /** From 0 up to but not including 1. */
    double uniform(long index) {
        return (double) (bits(index) >>> 11) * 0x1p-53;
    }

    /** Roughly normal with a deviation of 1: the sum of four uniform numbers. */
    double normal(long index) {
        long bits = bits(index);
        long sum = (bits & 0xFFFF) + ((bits >>> 16) & 0xFFFF) + ((bits >>> 32) & 0xFFFF) + (bits >>> 48);
        return (double) (sum - 2 * 0xFFFF) / 37_837;
    }
}
