/** Plans a conversion from what its source and target can hold, and runs it. No pair of formats has code of its own. */
@NullMarked
package dev.rawreel.convert;

import org.jspecify.annotations.NullMarked;
