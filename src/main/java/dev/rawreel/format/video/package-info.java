/** AVI, MOV, MP4 and MKV, read through ffmpeg. */
@NullMarked
package dev.rawreel.format.video;

import org.jspecify.annotations.NullMarked;
