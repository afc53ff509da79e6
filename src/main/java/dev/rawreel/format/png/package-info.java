/** PNG, one 8 or 16-bit picture. See {@code spec-notes/exports.md}. */
@NullMarked
package dev.rawreel.format.png;

import org.jspecify.annotations.NullMarked;
