package dev.rawreel.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.testing.Tools;
import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.WindowEvent;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** Works the real window as a user would. Test classes run side by side and there is one mouse, so only one may use it. */
final class Desk implements AutoCloseable {
    private static final long PATIENCE_MILLIS = 30_000;
    private static final int TRIES_BEFORE_PLACING = 20;

    private final Robot robot;
    private final FutureTask<Boolean> command;

    Desk(Path... files) throws Exception {
        Tools.require(!GraphicsEnvironment.isHeadless(), "a display");
        robot = new Robot();
        robot.setAutoDelay(10);
        command = new FutureTask<>(() -> {
            Viewer.show(List.of(files), Backstage.INTERPRETER);
            return true;
        });
        new Thread(command).start();
        click("picture");
    }

    /** Waits for a component with a name, or a button with a text, to be on the screen. */
    Component find(String name) throws Exception {
        waitFor(name, () -> search(name).isPresent());
        return onEventThread(() -> search(name).orElseThrow());
    }

    boolean shows(String name) throws Exception {
        return onEventThread(() -> search(name).isPresent());
    }

    String text(String name) throws Exception {
        Component component = find(name);
        return onEventThread(() -> textOf(component));
    }

    /** For the event thread. */
    String textNow(String name) {
        return textOf(search(name).orElseThrow());
    }

    void waitForText(String name, String part) throws Exception {
        Component component = find(name);
        try {
            waitFor(name + " with " + part, () -> textOf(component).contains(part));
        } catch (AssertionError timeout) {
            assertThat(text(name)).as(name).contains(part);
        }
    }

    void waitFor(String what, Callable<Boolean> condition) throws Exception {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS);
        while (!onEventThread(condition)) {
            assertThat(System.nanoTime()).as("waiting for %s", what).isLessThan(end);
            Thread.sleep(20);
        }
    }

    void click(String name) throws Exception {
        Component component = find(name);
        waitFor(name + " to be enabled", component::isEnabled);
        // Without a window manager, Swing and the display may disagree on where a new window is, until it is placed
        // anew.
        AtomicInteger tries = new AtomicInteger();
        waitFor(name + " to be under the pointer", () -> {
            if (tries.incrementAndGet() % TRIES_BEFORE_PLACING == 0) {
                Window window = SwingUtilities.getWindowAncestor(component);
                window.setBounds(window.getX() + 1, window.getY() + 1, window.getWidth() + 1, window.getHeight() + 1);
                window.validate();
                window.toFront();
                return false;
            }
            Point corner = component.getLocationOnScreen();
            robot.mouseMove(corner.x + Math.min(20, component.getWidth() / 2), corner.y + component.getHeight() / 2);
            return component.getMousePosition() != null;
        });
        robot.waitForIdle();
        pressAndRelease();
    }

    void clickTab(int index) throws Exception {
        JTabbedPane tabs = (JTabbedPane) find("tabs");
        Rectangle tab = onEventThread(() -> tabs.getBoundsAt(index));
        moveTo(tabs, new Point(tab.x + tab.width / 2, tab.y + tab.height / 2));
        pressAndRelease();
    }

    /** Points at the middle of one of the frame's pixels. */
    void point(int x, int y) throws Exception {
        Picture picture = (Picture) find("picture");
        Point2D at = onEventThread(() -> picture.transform().transform(new Point2D.Double(x + 0.5, y + 0.5), null));
        moveTo(picture, new Point((int) at.getX(), (int) at.getY()));
    }

    /** Leaves the button down. */
    void drag(int fromX, int fromY, int toX, int toY) throws Exception {
        point(fromX, fromY);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        point((fromX + toX) / 2, (fromY + toY) / 2);
        point(toX, toY);
        robot.waitForIdle();
    }

    void release() {
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        robot.waitForIdle();
    }

    void press(int... keys) {
        for (int key : keys) {
            robot.keyPress(key);
            robot.keyRelease(key);
        }
        robot.waitForIdle();
    }

    void chord(int modifier, int key) {
        robot.keyPress(modifier);
        press(key);
        robot.keyRelease(modifier);
        robot.waitForIdle();
    }

    /** Puts a text in the place of a field's, and leaves the focus there. */
    void enter(String name, String text) throws Exception {
        click(name);
        JTextComponent field = (JTextComponent) find(name);
        onEventThread(() -> {
            field.selectAll();
            field.replaceSelection(text);
            return true;
        });
    }

    void choose(String name, String label) throws Exception {
        JComboBox<?> list = (JComboBox<?>) find(name);
        onEventThread(() -> {
            list.setSelectedItem(label);
            return true;
        });
    }

    JFrame window() throws Exception {
        return (JFrame) SwingUtilities.getWindowAncestor(find("picture"));
    }

    static <T> T onEventThread(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        SwingUtilities.invokeLater(task);
        return task.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() throws Exception {
        JFrame window = window();
        SwingUtilities.invokeLater(() -> {
            Stream.of(window.getOwnedWindows()).forEach(Window::dispose);
            window.dispatchEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSING));
        });
        command.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void pressAndRelease() {
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        robot.waitForIdle();
    }

    private void moveTo(Component component, Point point) throws Exception {
        Point corner = onEventThread(component::getLocationOnScreen);
        robot.mouseMove(corner.x + point.x, corner.y + point.y);
    }

    private static String textOf(Component component) {
        return component instanceof JLabel label ? label.getText() : ((JTextComponent) component).getText();
    }

    private static Optional<Component> search(String name) {
        return Stream.of(Window.getWindows())
                .flatMap(Desk::withChildren)
                .filter(each -> each.isShowing()
                        && (name.equals(each.getName())
                                || (each instanceof JButton button && name.equals(button.getText()))))
                .findFirst();
    }

    private static Stream<Component> withChildren(Component component) {
        return Stream.concat(
                Stream.of(component),
                component instanceof Container parent
                        ? Stream.of(parent.getComponents()).flatMap(Desk::withChildren)
                        : Stream.empty());
    }
}
