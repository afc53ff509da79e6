/** Immutable values that describe a recording, and the exceptions. All are safe to share between threads. */
@NullMarked
package dev.rawreel.model;

import org.jspecify.annotations.NullMarked;
