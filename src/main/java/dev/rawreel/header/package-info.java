/** Fixed headers, as tables of named fields. */
@NullMarked
package dev.rawreel.header;

import org.jspecify.annotations.NullMarked;
