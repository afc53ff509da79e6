/** Astronomy SER, the video format of planetary imaging. See {@code spec-notes/ser.md}. */
@NullMarked
package dev.rawreel.format.ser;

import org.jspecify.annotations.NullMarked;
