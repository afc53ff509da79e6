/** Numbers, times and words as text. */
@NullMarked
package dev.rawreel.text;

import org.jspecify.annotations.NullMarked;
