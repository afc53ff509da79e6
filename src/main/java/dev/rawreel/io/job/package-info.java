/** Long work: threads in order, their memory, progress and hashing. */
@NullMarked
package dev.rawreel.io.job;

import org.jspecify.annotations.NullMarked;
