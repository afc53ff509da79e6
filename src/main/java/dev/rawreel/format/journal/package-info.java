/** The file in which a capture's frames wait for a format that cannot grow. It is read, and is no target. */
@NullMarked
package dev.rawreel.format.journal;

import org.jspecify.annotations.NullMarked;
