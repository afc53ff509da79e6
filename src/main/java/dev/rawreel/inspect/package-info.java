/** Looks at frames without writing a recording: hashes, comparisons and pictures. */
@NullMarked
package dev.rawreel.inspect;

import org.jspecify.annotations.NullMarked;
