/** Finding the planet in a frame, and measuring how bright and how sharp it is. */
@NullMarked
package dev.rawreel.stack;

import org.jspecify.annotations.NullMarked;
