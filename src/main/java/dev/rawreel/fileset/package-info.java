/** The files of one conversion: writing them, finding them again, and checking them against their input. */
@NullMarked
package dev.rawreel.fileset;

import org.jspecify.annotations.NullMarked;
