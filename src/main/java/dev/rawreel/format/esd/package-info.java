/** Emispec series data, the {@code .ser} files of FEI and Thermo Fisher's TIA. See {@code spec-notes/esd.md}. */
@NullMarked
package dev.rawreel.format.esd;

import org.jspecify.annotations.NullMarked;
