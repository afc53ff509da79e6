/** Aligning the frames of a planet or a surface, and measuring how bright and how sharp each is. */
@NullMarked
package dev.rawreel.stack;

import org.jspecify.annotations.NullMarked;
