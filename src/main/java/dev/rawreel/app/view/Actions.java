package dev.rawreel.app.view;

import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.AbstractAction;
import javax.swing.Action;
import javax.swing.Icon;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** Everything that a menu, a tool button or a key does. Each action is declared once, for all three. */
final class Actions {
    private static final double ZOOM_STEP = 1.5;

    final JMenuBar bar = new MenuBar();
    final JMenu recent = new JMenu("Open recent");
    final Action open;
    final Action close;
    final Action convert;
    final Action savePicture;
    final Action saveVideo;
    final Action zoomIn;
    final Action zoomOut;
    final Action fit;
    final Action actualSize;
    final Action outputOnly;
    final Action play;
    final Action previous;
    final Action next;
    final Action markFirst;
    final Action markLast;
    final Action loop;

    private final Map<KeyStroke, Action> byKey = new LinkedHashMap<>();
    private JMenu menu = new JMenu();

    Actions(MainWindow window, Workspace workspace, Player player, Picture picture) {
        menu("File");
        open = add("Open...", Icons.OPEN, "ctrl O", window::browse);
        menu.add(recent);
        close = add("Close", Icons.CLOSE, "ctrl W", workspace::closeShown);
        add("Next file", null, "ctrl PAGE_DOWN", () -> workspace.selectNext(1));
        add("Previous file", null, "ctrl PAGE_UP", () -> workspace.selectNext(-1));
        menu.addSeparator();
        convert = add("Convert", null, "ctrl ENTER", window::convert);
        add("Copy the command", null, "ctrl shift C", window::copyCommand);
        savePicture = add("Save picture...", null, "ctrl S", () -> window.save(false));
        saveVideo = add("Save video...", null, "ctrl shift S", () -> window.save(true));
        menu.addSeparator();
        add("Quit", null, "ctrl Q", window::quit);

        menu("View");
        zoomIn = add("Zoom in", Icons.ZOOM_IN, "typed +", () -> picture.zoomBy(ZOOM_STEP));
        byKey.put(KeyStroke.getKeyStroke('='), zoomIn);
        zoomOut = add("Zoom out", Icons.ZOOM_OUT, "typed -", () -> picture.zoomBy(1 / ZOOM_STEP));
        fit = add("Fit to the window", Icons.FIT, "typed 0", picture::fit);
        actualSize = add("Actual size", Icons.ACTUAL_SIZE, "typed 1", picture::actualSize);
        add("Pan left", null, "shift LEFT", () -> picture.pan(-1, 0));
        add("Pan right", null, "shift RIGHT", () -> picture.pan(1, 0));
        add("Pan up", null, "shift UP", () -> picture.pan(0, -1));
        add("Pan down", null, "shift DOWN", () -> picture.pan(0, 1));
        menu.addSeparator();
        outputOnly = toggle(
                "Show only what is written",
                null,
                "W",
                () -> workspace.setLook(
                        workspace.look().withOutputOnly(!workspace.look().outputOnly())));
        add("Convert tab", null, "ctrl 1", () -> window.showTab(0));
        add("Display tab", null, "ctrl 2", () -> window.showTab(1));
        add("File tab", null, "ctrl 3", () -> window.showTab(2));

        menu("Play");
        play = add("Play or pause", Icons.PLAY, "SPACE", player::togglePlaying);
        loop = toggle("Loop between the marks", Icons.LOOP, "L", () -> player.setLooping(!player.isLooping()));
        menu.addSeparator();
        previous = add("Previous frame", Icons.PREVIOUS, "LEFT", () -> player.step(-1));
        next = add("Next frame", Icons.NEXT, "RIGHT", () -> player.step(1));
        add("Ten frames back", null, "PAGE_UP", () -> player.step(-10));
        add("Ten frames on", null, "PAGE_DOWN", () -> player.step(10));
        add("First frame", null, "HOME", () -> player.step(-Integer.MAX_VALUE));
        add("Last frame", null, "END", () -> player.step(Integer.MAX_VALUE));
        menu.addSeparator();
        markFirst =
                add("Mark the first frame to keep", Icons.MARK_FIRST, "I", () -> workspace.mark(player.frame(), false));
        markLast = add("Mark the last frame to keep", Icons.MARK_LAST, "O", () -> workspace.mark(player.frame(), true));
        add("Clear the marks", null, "shift I", () -> workspace.set(Option.FRAMES, ""));
        add("Clear the crop", null, "C", () -> workspace.set(Option.CROP, ""));

        menu("Archive");
        Stream.of(ArchiveForm.Kind.values())
                .forEach(kind -> add(kind.title + "...", null, "", () -> window.showArchiving(kind)));

        menu("Help");
        add("How to use it", null, "F1", () -> Help.guide(bar.getTopLevelAncestor()));
        add("About rawreel", null, "", () -> Help.about(bar.getTopLevelAncestor()));
    }

    Optional<Action> of(KeyStroke key) {
        return Optional.ofNullable(byKey.get(key));
    }

    private void menu(String name) {
        menu = bar.add(new JMenu(name));
        menu.setMnemonic(name.charAt(0));
    }

    private Action add(String name, @Nullable Icon icon, String key, Runnable work) {
        return addItem(new JMenuItem(action(name, icon, key, work)));
    }

    private Action toggle(String name, @Nullable Icon icon, String key, Runnable work) {
        Action action = action(name, icon, key, work);
        action.putValue(Action.SELECTED_KEY, false);
        return addItem(new JCheckBoxMenuItem(action));
    }

    private Action addItem(JMenuItem item) {
        menu.add(item).setToolTipText(null);
        return item.getAction();
    }

    @SuppressWarnings("serial") // Actions are never serialized.
    private Action action(String name, @Nullable Icon icon, String key, Runnable work) {
        Action action = new AbstractAction(name) {
            @Override
            public void actionPerformed(ActionEvent event) {
                work.run();
            }
        };
        action.putValue(Action.LARGE_ICON_KEY, icon);
        if (!key.isEmpty()) {
            KeyStroke stroke = KeyStroke.getKeyStroke(key);
            String keyName = (key.startsWith("ctrl") ? "Ctrl+" : "")
                    + (key.startsWith("typed")
                            ? String.valueOf(stroke.getKeyChar())
                            : KeyEvent.getKeyText(stroke.getKeyCode()));
            action.putValue(Action.ACCELERATOR_KEY, stroke);
            action.putValue(Action.SHORT_DESCRIPTION, name.replace("...", "") + " (" + keyName + ")");
            byKey.put(stroke, action);
        }
        return action;
    }

    /** It shows the keys, but leaves them to {@link Keys}: a menu would take an I that is typed into a field. */
    @SuppressWarnings("serial") // Swing components are never serialized.
    private final class MenuBar extends JMenuBar {
        @Override
        protected boolean processKeyBinding(KeyStroke key, KeyEvent event, int condition, boolean pressed) {
            return !byKey.containsKey(key) && super.processKeyBinding(key, event, condition, pressed);
        }
    }
}
