/** The window. Like the command, it uses only the exported packages. */
@NullMarked
package dev.rawreel.app.view;

import org.jspecify.annotations.NullMarked;
