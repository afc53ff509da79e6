/** Files that appear together and whole, or not at all. */
@NullMarked
package dev.rawreel.io.atomic;

import org.jspecify.annotations.NullMarked;
