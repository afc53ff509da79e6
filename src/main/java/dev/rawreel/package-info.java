/** The library's entry points. Start at {@link dev.rawreel.Rawreel}. */
@NullMarked
package dev.rawreel;

import org.jspecify.annotations.NullMarked;
