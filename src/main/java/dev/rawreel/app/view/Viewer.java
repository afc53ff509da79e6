package dev.rawreel.app.view;

import com.formdev.flatlaf.FlatDarkLaf;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.RefusedException;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import javax.swing.SwingUtilities;
import javax.swing.ToolTipManager;

/** Opens the window. Nothing outside this package touches Swing or FlatLaf. */
public final class Viewer {
    private Viewer() {}

    /** Shows some files, and returns when the window has been closed. */
    public static void show(List<Path> files, Interpreter interpreter) throws IOException {
        requireDisplay();
        CountDownLatch closed = new CountDownLatch(1);
        try {
            SwingUtilities.invokeAndWait(() -> {
                FlatDarkLaf.setup();
                ToolTipManager.sharedInstance().setDismissDelay(Integer.MAX_VALUE);
                new MainWindow(interpreter, closed::countDown).open(files);
            });
            closed.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    private static void requireDisplay() throws RefusedException {
        try {
            GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
        } catch (HeadlessException | AWTError | LinkageError e) {
            throw new RefusedException(
                    RefusedException.Reason.NO_DISPLAY,
                    null,
                    "there is no display to open a window on; preview writes a picture instead");
        }
    }
}
