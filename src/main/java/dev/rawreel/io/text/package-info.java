/** Numbers, times and words as text. */
@NullMarked
package dev.rawreel.io.text;

import org.jspecify.annotations.NullMarked;
