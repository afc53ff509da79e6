/** TIFF and BigTIFF, with a page for each frame. See {@code spec-notes/exports.md}. */
@NullMarked
package dev.rawreel.format.tiff;

import org.jspecify.annotations.NullMarked;
