package dev.rawreel.model;

/**
 * How much of a source an archive gives back.
 *
 * @param files how many of the source's files were read whole, and equal what the archive rebuilds
 * @param bytes their size
 * @param faults how many things in the source are not covered, or in the archive are missing, altered or added
 */
public record Coverage(long files, long bytes, long faults) {
    /** {@return whether the source may be deleted} */
    public boolean isComplete() {
        return faults == 0;
    }
}
