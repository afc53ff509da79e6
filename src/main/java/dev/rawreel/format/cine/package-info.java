/** Phantom CINE, from Vision Research's high-speed cameras. See {@code spec-notes/cine.md}. */
@NullMarked
package dev.rawreel.format.cine;

import org.jspecify.annotations.NullMarked;
