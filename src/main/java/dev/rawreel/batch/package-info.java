/** Jobs over whole trees of files. */
@NullMarked
package dev.rawreel.batch;

import org.jspecify.annotations.NullMarked;
