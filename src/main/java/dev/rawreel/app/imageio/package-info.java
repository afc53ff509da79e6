/** The plug-in through which ImageIO reads the camera formats. */
@NullMarked
package dev.rawreel.app.imageio;

import org.jspecify.annotations.NullMarked;
