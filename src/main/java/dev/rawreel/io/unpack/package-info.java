/** Compressed files, and the files inside zip and tar archives. */
@NullMarked
package dev.rawreel.io.unpack;

import org.jspecify.annotations.NullMarked;
