/** Hashes of samples, and the differences between two recordings. */
@NullMarked
package dev.rawreel.convert.compare;

import org.jspecify.annotations.NullMarked;
