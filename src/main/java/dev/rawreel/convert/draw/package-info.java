/** Pictures, plots and clips for the eye. */
@NullMarked
package dev.rawreel.convert.draw;

import org.jspecify.annotations.NullMarked;
