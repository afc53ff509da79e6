package dev.rawreel.model;

import java.util.Locale;
import java.util.Optional;

/**
 * What verifying a file found.
 *
 * @param file its name, which for a member of an archive starts with the archive's
 * @param status the finding in one word
 * @param frames what was found of its frames. Empty for a file that was checked as bytes, or could not be
 * @param message the finding in one line for a person
 * @param restore what became of the proof that the original can be rebuilt
 */
public record Verdict(String file, Status status, Optional<Frames> frames, String message, Restore restore) {

    /**
     * {@return the same about another file}
     *
     * @param name the file, such as a path
     */
    public Verdict about(Object name) {
        return new Verdict(name.toString(), status, frames, message, restore);
    }

    /**
     * The counts of a recording.
     *
     * @param whole how many frames are whole and were checked
     * @param lost how many are cut, missing or undecodable, as far as the file tells
     * @param bytesOutside how many bytes that belong to no frame would not be written again as they are
     */
    public record Frames(int whole, long lost, long bytesOutside) {}

    /** Whether the original can be rebuilt. */
    public enum Restore {
        /** It was rebuilt in memory and had its SHA-256. */
        PROVED,
        /** No restore file was found. */
        ABSENT,
        /** The file or its restore file is altered, or they do not belong together. */
        FAILED;

        /** {@return the name used in JSON} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The findings on a recording, from best to worst, and then those on the files of an archive. */
    public enum Status {
        /** Writing the file again gives every one of its bytes. */
        EXACT,
        /** The frames come out exactly, but the file is irregular around them. */
        FRAMES_EXACT,
        /** Some frames are lost. */
        DAMAGED,
        /** A frame does not come out as it is stored, or the restore file no longer rebuilds the original. */
        MISMATCH,
        /** An archive has a file that it does not list. That takes nothing away. */
        ADDED,
        /** An archive lacks a file that it lists. */
        MISSING,
        /** A file of an archive does not have its checksum. */
        ALTERED,
        /** An archive would not give this file of the source back. */
        NOT_COVERED;

        /** {@return the name used in JSON, such as {@code frames-exact}} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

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
}
