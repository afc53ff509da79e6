/** Compressed files, and the files inside zip and tar archives. */
@NullMarked
package dev.rawreel.unpack;

import org.jspecify.annotations.NullMarked;
