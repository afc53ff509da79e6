/** The commands, which only parse, call and print. */
@NullMarked
package dev.rawreel.cli;

import org.jspecify.annotations.NullMarked;
