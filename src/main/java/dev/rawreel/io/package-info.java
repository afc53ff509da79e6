/** Sources and sinks of bytes, and the limits on what is read from them. */
@NullMarked
package dev.rawreel.io;

import org.jspecify.annotations.NullMarked;
