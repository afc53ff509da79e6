/** SBIG Type 3, one picture from an astronomical CCD camera. See {@code spec-notes/sbig.md}. */
@NullMarked
package dev.rawreel.format.sbig;

import org.jspecify.annotations.NullMarked;
