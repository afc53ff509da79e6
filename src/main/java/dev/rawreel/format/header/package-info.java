/** Fixed headers, as tables of named fields. */
@NullMarked
package dev.rawreel.format.header;

import org.jspecify.annotations.NullMarked;
