/** The plug-in through which ImageIO reads the camera formats. */
@NullMarked
package dev.rawreel.imageio;

import org.jspecify.annotations.NullMarked;
