/** What a capture needs before it goes to a stacker: calibration, a settled pattern, and notes of what SER cannot hold. */
@NullMarked
package dev.rawreel.convert.prepare;

import org.jspecify.annotations.NullMarked;
