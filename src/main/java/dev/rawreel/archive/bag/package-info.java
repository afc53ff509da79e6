/** A tree archived as a BagIt bag with an inventory of its source: writing, verifying and restoring it. */
@NullMarked
package dev.rawreel.archive.bag;

import org.jspecify.annotations.NullMarked;
