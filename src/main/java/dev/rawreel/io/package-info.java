/** Bytes in and out: positional sources, atomic outputs, header fields, limits and compressed files. */
@NullMarked
package dev.rawreel.io;

import org.jspecify.annotations.NullMarked;
