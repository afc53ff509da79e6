package dev.rawreel.app.view;

import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.Window;
import java.awt.event.AWTEventListener;
import java.awt.event.ActionEvent;
import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.Optional;
import java.util.Set;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPopupMenu;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.MenuElement;
import javax.swing.MenuSelectionManager;
import javax.swing.SwingUtilities;
import javax.swing.event.PopupMenuEvent;
import javax.swing.event.PopupMenuListener;
import javax.swing.text.JTextComponent;

/**
 * Decides who gets a key. A control has the focus only after the Tab key, or a field after a click. Then it gets the keys
 * that it has a use for, and all others work as they do in the picture.
 */
final class Keys implements KeyEventDispatcher, AWTEventListener {
    private static final Set<Integer> MOVES = Set.of(
            KeyEvent.VK_LEFT,
            KeyEvent.VK_RIGHT,
            KeyEvent.VK_HOME,
            KeyEvent.VK_END,
            KeyEvent.VK_PAGE_UP,
            KeyEvent.VK_PAGE_DOWN);

    private final Window window;
    private final Picture picture;
    private final Actions actions;

    Keys(Window window, Picture picture, Actions actions) {
        this.window = window;
        this.picture = picture;
        this.actions = actions;
    }

    void install() {
        KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(this);
        window.getToolkit().addAWTEventListener(this, AWTEvent.MOUSE_EVENT_MASK | AWTEvent.FOCUS_EVENT_MASK);
    }

    void uninstall() {
        KeyboardFocusManager.getCurrentKeyboardFocusManager().removeKeyEventDispatcher(this);
        window.getToolkit().removeAWTEventListener(this);
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        Component owner = event.getComponent();
        boolean listIsOpen = MenuSelectionManager.defaultManager().getSelectedPath().length > 0
                || (owner instanceof JComboBox<?> list && list.isPopupVisible());
        if (!window.equals(SwingUtilities.getRoot(owner)) || listIsOpen) {
            return false;
        }
        boolean done =
                event.getKeyCode() == KeyEvent.VK_ENTER && owner instanceof TextControl && !event.isControlDown();
        if (event.getID() == KeyEvent.KEY_PRESSED && (done || event.getKeyCode() == KeyEvent.VK_ESCAPE)) {
            return picture.requestFocusInWindow();
        }
        Optional<Action> action = actions.of(
                event.getID() == KeyEvent.KEY_TYPED
                        ? KeyStroke.getKeyStroke(event.getKeyChar())
                        : KeyStroke.getKeyStrokeForEvent(event));
        if (action.isEmpty()
                || (!event.isControlDown() && hasUseFor(owner, event))
                || (event.isControlDown() && event.getID() == KeyEvent.KEY_TYPED)) {
            return false;
        }
        if (action.get().isEnabled()) {
            action.get().actionPerformed(new ActionEvent(owner, ActionEvent.ACTION_PERFORMED, ""));
        } else {
            window.getToolkit().beep();
        }
        return true;
    }

    /** A click beside a field ends the typing, and a control that gets the focus comes into view. */
    @Override
    public void eventDispatched(AWTEvent event) {
        if (event.getSource() instanceof JComponent source && window.equals(SwingUtilities.getRoot(source))) {
            if (event.getID() == FocusEvent.FOCUS_GAINED
                    && !(source instanceof JTextArea)
                    && source.getParent() instanceof JComponent parent) {
                parent.scrollRectToVisible(source.getBounds());
            } else if (event.getID() == MouseEvent.MOUSE_PRESSED) {
                pressed(source);
            }
        }
    }

    private void pressed(JComponent source) {
        if ((source instanceof JComboBox ? source : source.getParent()) instanceof JComboBox<?> list) {
            lendFocusTo(list);
        } else if (!(source instanceof JTextComponent && source.isFocusable())
                && !(source instanceof MenuElement)
                && SwingUtilities.getAncestorOfClass(JPopupMenu.class, source) == null) {
            picture.requestFocusInWindow();
        }
    }

    /** A list that is opened by a click has the keys until it closes. */
    private void lendFocusTo(JComboBox<?> list) {
        list.addPopupMenuListener(new PopupMenuListener() {
            @Override
            public void popupMenuWillBecomeVisible(PopupMenuEvent event) {}

            @Override
            public void popupMenuCanceled(PopupMenuEvent event) {}

            @Override
            public void popupMenuWillBecomeInvisible(PopupMenuEvent event) {
                list.removePopupMenuListener(this);
                picture.requestFocusInWindow();
            }
        });
    }

    private static boolean hasUseFor(Component owner, KeyEvent event) {
        if (owner instanceof AbstractButton) {
            return event.getKeyCode() == KeyEvent.VK_SPACE;
        }
        return owner instanceof TextControl
                || owner instanceof JComboBox
                || ((owner instanceof JSlider || owner instanceof JTabbedPane) && MOVES.contains(event.getKeyCode()));
    }
}
