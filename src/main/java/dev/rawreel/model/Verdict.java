package dev.rawreel.model;

import java.util.Locale;

/**
 * What verifying a file found.
 *
 * @param status the finding in one word
 * @param frames how many frames are whole and were checked
 * @param framesLost how many are cut, missing or undecodable, as far as the file tells
 * @param bytesOutsideFrames how many bytes that belong to no frame would not be written again as they are
 * @param message the finding in one line for a person
 * @param restore what became of the proof that the original can be rebuilt
 */
public record Verdict(
        Status status, int frames, long framesLost, long bytesOutsideFrames, String message, Restore restore) {
    /**
     * Makes the verdict on a file that has no restore file.
     *
     * @param status the finding in one word
     * @param frames how many frames are whole and were checked
     * @param framesLost how many are cut, missing or undecodable
     * @param bytesOutsideFrames how many other bytes would not be written again as they are
     * @param message the finding in one line for a person
     */
    public Verdict(Status status, int frames, long framesLost, long bytesOutsideFrames, String message) {
        this(status, frames, framesLost, bytesOutsideFrames, message, Restore.ABSENT);
    }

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
}
