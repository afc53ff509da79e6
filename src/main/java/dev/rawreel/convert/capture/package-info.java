/** Writing frames as they come, without knowing how many there will be. */
@NullMarked
package dev.rawreel.convert.capture;

import org.jspecify.annotations.NullMarked;
