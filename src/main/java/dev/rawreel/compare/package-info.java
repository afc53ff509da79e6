/** Hashes of samples, and the differences between two recordings. */
@NullMarked
package dev.rawreel.compare;

import org.jspecify.annotations.NullMarked;
