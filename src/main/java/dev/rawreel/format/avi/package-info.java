/** Uncompressed AVI, as capture programs write it. See {@code spec-notes/avi.md}. */
@NullMarked
package dev.rawreel.format.avi;

import org.jspecify.annotations.NullMarked;
