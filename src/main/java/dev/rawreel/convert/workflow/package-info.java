/** Converting, verifying and restoring one recording, from names to committed files. */
@NullMarked
package dev.rawreel.convert.workflow;

import org.jspecify.annotations.NullMarked;
