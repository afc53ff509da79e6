/** Whole jobs from names to committed files: converting, restoring, generating, and doing so for a folder. */
@NullMarked
package dev.rawreel.workflow;

import org.jspecify.annotations.NullMarked;
