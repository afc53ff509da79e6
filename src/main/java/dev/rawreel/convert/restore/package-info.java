/** Proof that nothing was lost: restore files, and verification against a file's own bytes. */
@NullMarked
package dev.rawreel.convert.restore;

import org.jspecify.annotations.NullMarked;
