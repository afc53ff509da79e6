/** Synthetic recordings. All arithmetic is in integers or {@link java.lang.StrictMath}, so every machine gets the same samples. */
@NullMarked
package dev.rawreel.synth;

import org.jspecify.annotations.NullMarked;
