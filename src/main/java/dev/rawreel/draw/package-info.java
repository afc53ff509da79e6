/** Pictures, plots and clips for the eye. */
@NullMarked
package dev.rawreel.draw;

import org.jspecify.annotations.NullMarked;
