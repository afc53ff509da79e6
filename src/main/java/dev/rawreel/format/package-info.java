/** What every container format provides, and the frame sources that readers, edits and writers pass between them. */
@NullMarked
package dev.rawreel.format;

import org.jspecify.annotations.NullMarked;
