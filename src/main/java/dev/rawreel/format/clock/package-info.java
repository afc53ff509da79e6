/** What frame times say about a camera: its rate, the frames that were dropped, and the faults of the clock. */
@NullMarked
package dev.rawreel.format.clock;

import org.jspecify.annotations.NullMarked;
