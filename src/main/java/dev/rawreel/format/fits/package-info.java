/** FITS, as one picture or one cube. See {@code spec-notes/exports.md}. */
@NullMarked
package dev.rawreel.format.fits;

import org.jspecify.annotations.NullMarked;
