/** Running the user's own ffmpeg, which decodes and encodes video. */
@NullMarked
package dev.rawreel.codec.ffmpeg;

import org.jspecify.annotations.NullMarked;
