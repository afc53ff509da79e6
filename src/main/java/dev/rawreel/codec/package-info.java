/** Pixel encodings as encode and decode pairs that know no container. */
@NullMarked
package dev.rawreel.codec;

import org.jspecify.annotations.NullMarked;
