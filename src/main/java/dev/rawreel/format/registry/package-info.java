/** The list of formats, and opening a file by its content. */
@NullMarked
package dev.rawreel.format.registry;

import org.jspecify.annotations.NullMarked;
