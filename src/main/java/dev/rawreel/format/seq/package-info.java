/** NorPix SEQ, which StreamPix records. See {@code spec-notes/seq.md}. */
@NullMarked
package dev.rawreel.format.seq;

import org.jspecify.annotations.NullMarked;
