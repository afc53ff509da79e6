/** Long work: threads in order, their memory, progress and hashing. */
@NullMarked
package dev.rawreel.job;

import org.jspecify.annotations.NullMarked;
