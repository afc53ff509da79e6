package dev.rawreel.format;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A reader of a format in which cameras mark bad pixels. */
public interface BadPixelMarks {
    /** How many pixels of a frame, given as stored, are marked. */
    long countFlagged(int frame, ByteBuffer stored) throws IOException;
}
