package dev.rawreel.app.view;

import java.awt.Component;
import java.util.Objects;
import javax.swing.JOptionPane;

/** The texts of the Help menu. */
final class Help {
    private static final String GUIDE = """
            Open recordings with File > Open, or drop them on the window. The menus show the key of each command.

            The picture shows what Convert will write. Drag over it to crop, turn the wheel to zoom, and drag with the right \
            button to pan. Point at a pixel to read its stored value. A frame that is left out says why.

            Frames count from 0, and 10:50 means 10 up to but not including 50. Rest the pointer on a control to read what it does.

            Tab goes from control to control, and Esc back to the picture, where Space plays and the arrow keys step.

            To archive, use Archive > Archive a folder. Delete originals only when Archive > Check against the source says so.

            The command at the bottom does the same as Convert. The manual is the folder docs beside the program; start at window.md.""";

    private Help() {}

    static void guide(Component parent) {
        Dialogs.tell(parent, "How to use it", GUIDE);
    }

    static void about(Component parent) {
        JOptionPane.showMessageDialog(
                parent,
                "rawreel "
                        + Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "(unpackaged)")
                        + "\nReads, writes and transcodes scientific camera recordings exactly.",
                "About rawreel",
                JOptionPane.PLAIN_MESSAGE);
    }
}
