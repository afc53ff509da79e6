/** Converting every recording in a tree into a mirror of it. */
@NullMarked
package dev.rawreel.archive.batch;

import org.jspecify.annotations.NullMarked;
