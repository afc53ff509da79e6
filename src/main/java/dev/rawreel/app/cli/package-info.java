/** The commands, which only parse, call and print. */
@NullMarked
package dev.rawreel.app.cli;

import org.jspecify.annotations.NullMarked;
