package dev.rawreel.app.view;

import dev.rawreel.model.Planned.Pick;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/** Lays the panels out, and shows the workspace in them whenever that changes. */
final class MainWindow {
    private static final Dimension SIZE = new Dimension(1200, 820);
    private static final Dimension SMALLEST = new Dimension(720, 420);
    private static final int SIDE_WIDTH = 350;
    private static final int ICON_SIZE = 64;
    private static final int FILE_TAB = 2;

    private final JFrame window = new JFrame();
    private final StatusBar status = new StatusBar();
    private final Player player = new Player(this::displayFrame);
    private final Picture picture = new Picture(this::crop, this::displayView);
    private final JTabbedPane tabs = Widgets.byMouse(new JTabbedPane());
    private final CommandRow command = new CommandRow("command");
    private final JLabel zoom = new JLabel("00000%", SwingConstants.RIGHT);
    private final Workspace workspace;
    private final Actions actions;
    private final Keys keys;
    private final Converting converting;
    private final RecentFiles recent;
    private final DropDown<OpenedFile> fileList;
    private final Scrubber scrubber;
    private final ConvertPanel choices;
    private final DisplayPanel levels;
    private final FilePanel details;
    private final ArchiveDialog archiving;
    private final Runnable closed;
    private final Map<@Nullable OpenedFile, Integer> positions = new HashMap<>();
    private @Nullable OpenedFile shown;
    private @Nullable EditedPicture scene;

    MainWindow(Interpreter interpreter, Runnable closed) {
        this.closed = closed;
        workspace = new Workspace(interpreter, status, this::display);
        actions = new Actions(this, workspace, player, picture);
        keys = new Keys(window, picture, actions);
        converting = new Converting(window, status, workspace, this::display);
        recent = new RecentFiles(actions.recent, this::open);
        fileList = new DropDown<>("files", workspace::select);
        scrubber = new Scrubber(player, actions);
        choices = new ConvertPanel(workspace, actions.convert);
        levels = new DisplayPanel(workspace);
        details = new FilePanel(workspace, status);
        arrange();
        archiving = new ArchiveDialog(window, interpreter);
        window.setTransferHandler(new FileDrop(this::open));
        window.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                quit();
            }
        });
        keys.install();
        display();
        window.setVisible(true);
        picture.requestFocusInWindow();
    }

    /** Opening a file again closes it first, which must not happen under its conversion. */
    void open(List<Path> files) {
        if (converting.isBusy()) {
            status.warn("Open files when this one is written.");
        } else if (!files.isEmpty()) {
            new Opening(workspace, status, recent::add).open(files);
        }
    }

    void browse() {
        open(FileDialogs.recordings(
                window, recent.files().stream().findFirst().map(Path::getParent).orElse(null)));
    }

    void convert() {
        player.step(0);
        workspace.order().ifPresent(converting::convert);
    }

    void copyCommand() {
        command.copy();
        workspace
                .order()
                .flatMap(CommandWords::firstMistake)
                .ifPresent(why -> status.warn("Nothing was copied. " + why));
    }

    void save(boolean video) {
        EditedPicture now = scene;
        player.step(0);
        workspace
                .order()
                .filter(any -> now != null)
                .ifPresent(
                        order -> converting.save(new Export(order, Objects.requireNonNull(now), video, player.rate())));
    }

    void showTab(int index) {
        tabs.setSelectedIndex(index);
        tabs.requestFocusInWindow();
    }

    void showArchiving(ArchiveForm.Kind kind) {
        archiving.open(kind);
    }

    void quit() {
        if ((converting.isBusy() || archiving.isBusy())
                && Dialogs.ask(window, "Quit", "Work is under way. Quitting cancels it.", List.of(Dialogs.BACK, "Quit"))
                        .isEmpty()) {
            return;
        }
        status.cancel();
        archiving.abandon();
        workspace.files().forEach(file -> workspace.closeShown());
        keys.uninstall();
        window.dispose();
        closed.run();
    }

    private void crop(Rectangle part) {
        workspace.set(Option.CROP, part.x + "," + part.y + "," + part.width + "," + part.height);
    }

    private void display() {
        Component focused = window.getMostRecentFocusOwner();
        CommandWords order = workspace.order().orElse(null);
        OpenedFile file = order == null ? null : order.file();
        if (!Objects.equals(file, shown)) {
            positions.put(shown, player.frame());
            positions.keySet().retainAll(new HashSet<>(workspace.files()));
            shown = file;
            player.reset(positions.getOrDefault(file, 0));
            picture.fit();
        }
        window.setTitle(file == null ? "rawreel" : file + " - rawreel");
        fileList.display(names(workspace.files()), file);
        tabs.setVisible(order != null);
        command.display(order == null || !order.mistakes().isEmpty() ? List.of() : order.words());
        command.setVisible(order != null);
        if (order != null) {
            choices.display(order);
            levels.display(order.scope());
            details.display(order, tabs.getSelectedIndex() == FILE_TAB);
            int warnings = details.warnings().size();
            tabs.setTitleAt(
                    FILE_TAB,
                    warnings == 0 ? "File" : "File (" + warnings + (warnings == 1 ? " warning)" : " warnings)"));
        }
        List<Pick> played = workspace.look().outputOnly() ? workspace.picks() : workspace.cut();
        workspace
                .reading()
                .ifPresentOrElse(
                        read -> player.display(
                                read,
                                workspace.tone().orElseThrow(),
                                frame -> frame >= played.size()
                                        ? played.isEmpty()
                                        : played.get(frame).kept(),
                                workspace.look().outputOnly()),
                        () -> player.displayNothing(workspace.readingFailure().orElse(null)));
        displayFrame();
        if (focused != null && !focused.isShowing()) {
            // Swing would pass the keys of a hidden control to the next one.
            picture.requestFocusInWindow();
        }
    }

    /** Files of one name are told apart by their folders. */
    private static Map<OpenedFile, String> names(List<OpenedFile> files) {
        boolean alike = files.stream().map(OpenedFile::toString).distinct().count() < files.size();
        Map<OpenedFile, String> names = new LinkedHashMap<>();
        files.forEach(each -> names.put(
                each,
                (names.size() + 1) + "  " + (alike ? Widgets.plain(each.path()) : each) + "    "
                        + each.recording().shape()));
        return names;
    }

    private void displayFrame() {
        CommandWords order = workspace.order().orElse(null);
        scene = order == null
                ? null
                : player.shown()
                        .map(frame -> EditedPicture.of(
                                frame,
                                order.scope(),
                                workspace.picks(),
                                workspace.look().outputOnly()))
                        .orElse(null);
        if (scene != null) {
            picture.display(scene, !player.isPlaying(), !workspace.isCutPending());
        } else {
            picture.displayNothing(
                    order == null
                            ? "Open a recording, or drop it here"
                            : player.failure()
                                    .map(failure -> Widgets.sentence(
                                            workspace.interpreter(),
                                            failure,
                                            order.file().path()))
                                    .orElse(""));
        }
        scrubber.display(workspace.picks());
        levels.histogram.display(player.shown().orElse(null));
        choices.patterns.display(scene);

        boolean ready = order != null && order.mistakes().isEmpty() && !converting.isBusy();
        actions.convert.setEnabled(ready);
        actions.savePicture.setEnabled(ready && scene != null && !workspace.isPicking());
        actions.saveVideo.setEnabled(ready && scene != null && player.frameCount() > 1);
        actions.close.setEnabled(order != null && !converting.isBusy());
        actions.loop.putValue(Action.SELECTED_KEY, player.isLooping());
        actions.outputOnly.putValue(Action.SELECTED_KEY, workspace.look().outputOnly());
    }

    private void displayView() {
        zoom.setText(scene == null ? "" : Math.round(100 * picture.zoom()) + "%");
        scrubber.describePixel(picture.describePointer());
    }

    private void arrange() {
        zoom.setName("zoom");
        zoom.setPreferredSize(zoom.getPreferredSize());
        fileList.setToolTipText("The open files");
        JToggleButton outputOnly = Widgets.tool(new JToggleButton(), actions.outputOnly);
        outputOnly.setText("Output only");
        JPanel view = Widgets.flow(outputOnly, zoom, Box.createHorizontalStrut(Widgets.gap()));
        Stream.of(actions.zoomOut, actions.zoomIn, actions.fit, actions.actualSize)
                .forEach(action -> view.add(Widgets.tool(new JButton(), action)));
        JPanel tools = Widgets.row(
                Widgets.flow(Widgets.tool(new JButton(), actions.open), Widgets.tool(new JButton(), actions.close)),
                fileList,
                view);
        tabs.setName("tabs");
        tabs.addTab("Convert", choices);
        tabs.addTab("Display", levels.component());
        tabs.addTab("File", details.component());
        tabs.addChangeListener(event -> display());
        tabs.setPreferredSize(new Dimension(Widgets.scaled(SIDE_WIDTH), 0));
        window.setJMenuBar(actions.bar);
        window.add(
                Widgets.stack(
                        Widgets.padded(tools),
                        picture,
                        Widgets.stack(Widgets.padded(scrubber), Widgets.padded(command), status)),
                BorderLayout.CENTER);
        window.add(tabs, BorderLayout.EAST);
        window.setIconImage(icon());
        window.setMinimumSize(onScreen(SMALLEST));
        window.setSize(onScreen(SIZE));
        window.setLocationRelativeTo(null);
    }

    private static Dimension onScreen(Dimension size) {
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        return new Dimension(
                Math.min(Widgets.scaled(size.width), screen.width),
                Math.min(Widgets.scaled(size.height), screen.height));
    }

    /** One cell of a Bayer mosaic. */
    private static Image icon() {
        BufferedImage cell = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
        cell.setRGB(0, 0, 2, 2, new int[] {0xd9534f, 0x5cb85c, 0x5cb85c, 0x428bca}, 0, 2);
        return cell.getScaledInstance(ICON_SIZE, ICON_SIZE, Image.SCALE_REPLICATE);
    }
}
