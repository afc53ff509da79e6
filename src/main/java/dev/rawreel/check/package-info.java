/** Judging the samples that another reader gave, and naming its mistake. */
@NullMarked
package dev.rawreel.check;

import org.jspecify.annotations.NullMarked;
