/** Converting every recording in a tree into a mirror of it. */
@NullMarked
package dev.rawreel.batch;

import org.jspecify.annotations.NullMarked;
