/** Files that appear together and whole, or not at all. */
@NullMarked
package dev.rawreel.atomic;

import org.jspecify.annotations.NullMarked;
