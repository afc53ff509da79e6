/** Views of a frame source: other frames, other metadata, other samples. None of them knows a format. */
@NullMarked
package dev.rawreel.convert.edit;

import org.jspecify.annotations.NullMarked;
