/** Files that appear together and whole, or not at all. */
@NullMarked
package dev.rawreel.output;

import org.jspecify.annotations.NullMarked;
