package dev.rawreel.view;

import dev.rawreel.FileFormat;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FileDialog;
import java.awt.GraphicsEnvironment;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/** Lays the panels out, and joins them to the open files. */
final class MainWindow implements Workspace.Screen {
    private static final Dimension SIZE = new Dimension(1100, 760);
    private static final Dimension SMALLEST = new Dimension(640, 420);
    private static final int SIDE_WIDTH = 340;
    private static final int ICON_SIZE = 64;
    private static final double ZOOM_STEP = 1.5;

    private final JFrame window = new JFrame();
    private final StatusBar status = new StatusBar();
    private final Workspace workspace = new Workspace(status, this);
    private final Converting converting = new Converting(window, status, this::enableButtons);
    private final Scrubber scrubber = new Scrubber(workspace::moveTo, () -> !workspace.isReading());
    private final EditPanel edits =
            new EditPanel(this::choicesChanged, pattern -> overrule(Overrule.BAYER, pattern), this::copyChoicesToAll);
    private final FilePanel details = new FilePanel(this::overrule);
    private final Picture picture = new Picture(edits::setCrop, scrubber::describePixel);
    private final Histogram histogram = new Histogram();
    private final JTabbedPane tabs = new JTabbedPane();
    private final JComboBox<OpenRecording> fileList = new JComboBox<>();
    private final JCheckBox all = new JCheckBox("All open files");
    private final JButton convert =
            Widgets.button("Convert", () -> start(file -> file.choices.converting(file.frameCount()), file -> true));
    private final JButton normalize =
            Widgets.button("Normalize", () -> start(file -> file.choices.normalizing(), MainWindow::isCine));
    private final Runnable closed;
    private @Nullable OpenRecording shown;
    private int shownIndex;

    MainWindow(Runnable closed) {
        this.closed = closed;
        DefaultListCellRenderer renderer = new DefaultListCellRenderer();
        renderer.putClientProperty("html.disable", true);
        fileList.setRenderer(renderer);
        fileList.setName("files");
        fileList.setFocusable(false);
        fileList.addActionListener(event -> {
            if (fileList.getSelectedItem() instanceof OpenRecording file && !file.equals(workspace.current())) {
                workspace.select(file);
            }
        });
        all.setName(all.getText());
        all.addActionListener(event -> enableButtons());
        normalize.setToolTipText("Unpack a CINE, with proof that the original can be rebuilt");
        arrange();
        bindKeys();
        window.setTransferHandler(new FileDrop(this::open));
        window.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                quit();
            }
        });
        fileChanged();
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        window.setIconImage(icon());
        window.setMinimumSize(
                new Dimension(Math.min(SMALLEST.width, screen.width), Math.min(SMALLEST.height, screen.height)));
        window.setSize(Math.min(SIZE.width, screen.width), Math.min(SIZE.height, screen.height));
        window.setLocationRelativeTo(null);
        window.setVisible(true);
        picture.requestFocusInWindow();
    }

    void open(List<Path> files) {
        workspace.open(files);
    }

    @Override
    public void fileChanged() {
        OpenRecording file = workspace.current();
        DefaultComboBoxModel<OpenRecording> model =
                new DefaultComboBoxModel<>(workspace.files().toArray(OpenRecording[]::new));
        model.setSelectedItem(file);
        fileList.setModel(model);
        window.setTitle(file == null ? "rawreel" : file + " - rawreel");
        details.display(file);
        int warnings = file == null ? 0 : file.recording().warnings().size();
        tabs.setTitleAt(1, warnings == 0 ? "File" : "File (" + warnings + (warnings == 1 ? " warning)" : " warnings)"));
        if (file == null || !file.equals(shown)) {
            picture.fit();
            picture.displayNothing(file == null ? "Open a recording, or drop it here" : "");
            histogram.display(null);
        }
        shown = file;
        choicesChanged();
    }

    @Override
    public void choicesChanged() {
        edits.display(shown);
        scrubber.display(shown);
        markPicture();
        enableButtons();
        if (!converting.isBusy()) {
            workspace.measureIfNeeded();
        }
    }

    @Override
    public void frameRead(ShownFrame frame) {
        shownIndex = frame.index();
        picture.display(frame);
        markPicture();
        histogram.display(frame);
        edits.displayPatterns(frame.patterns());
        scrubber.describe(frame);
    }

    @Override
    public void frameFailed() {
        scrubber.stop();
        picture.displayNothing("This frame cannot be shown");
        histogram.display(null);
    }

    private void arrange() {
        JPanel files = Widgets.row(
                Widgets.tool("Open", "Open recordings (Ctrl+O)", this::browse),
                fileList,
                Widgets.flow(
                        Widgets.tool("Close", "Close this file (Ctrl+W)", this::closeFile),
                        Box.createHorizontalStrut(3 * Widgets.GAP),
                        Widgets.tool("-", "Zoom out (-)", () -> picture.zoomBy(1 / ZOOM_STEP)),
                        Widgets.tool(
                                "+", "Zoom in (+). The right button drags the view", () -> picture.zoomBy(ZOOM_STEP)),
                        Widgets.tool("Fit", "Show the whole frame (0)", picture::fit),
                        Widgets.tool("1:1", "Actual size (1)", picture::actualSize)));
        tabs.setName("tabs");
        tabs.addTab("Convert", edits.component());
        tabs.addTab("File", details.component());
        JPanel top = Widgets.row(null, histogram, null);
        top.setBorder(BorderFactory.createEmptyBorder(Widgets.GAP, Widgets.GAP + 2, 0, Widgets.GAP + 2));
        JPanel side = stack(top, tabs, Widgets.padded(Widgets.row(all, null, Widgets.evenly(normalize, convert))));
        side.setPreferredSize(new Dimension(SIDE_WIDTH, 0));
        window.add(stack(Widgets.padded(files), picture, Widgets.padded(scrubber)), BorderLayout.CENTER);
        window.add(side, BorderLayout.EAST);
        window.add(status, BorderLayout.SOUTH);
    }

    /** One cell of a Bayer mosaic. */
    private static Image icon() {
        BufferedImage cell = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
        cell.setRGB(0, 0, 2, 2, new int[] {0xd9534f, 0x5cb85c, 0x5cb85c, 0x428bca}, 0, 2);
        return cell.getScaledInstance(ICON_SIZE, ICON_SIZE, Image.SCALE_REPLICATE);
    }

    private static JPanel stack(Component top, Component middle, Component bottom) {
        JPanel panel = new JPanel(new BorderLayout());
        panel.add(top, BorderLayout.NORTH);
        panel.add(middle, BorderLayout.CENTER);
        panel.add(bottom, BorderLayout.SOUTH);
        return panel;
    }

    private void bindKeys() {
        bind(() -> scrubber.step(-1), "LEFT");
        bind(() -> scrubber.step(1), "RIGHT");
        bind(() -> scrubber.step(-10), "PAGE_UP");
        bind(() -> scrubber.step(10), "PAGE_DOWN");
        bind(() -> scrubber.moveTo(0), "HOME");
        bind(() -> scrubber.moveTo(Integer.MAX_VALUE), "END");
        bind(scrubber::togglePlaying, "SPACE");
        bind(() -> picture.zoomBy(ZOOM_STEP), "typed +", "typed =");
        bind(() -> picture.zoomBy(1 / ZOOM_STEP), "typed -");
        bind(picture::fit, "typed 0");
        bind(picture::actualSize, "typed 1");
        bind(edits::markStart, "I");
        bind(edits::markEnd, "O");
        bind(() -> edits.setCrop(null), "ESCAPE");
        bind(this::browse, "ctrl O");
        bind(this::closeFile, "ctrl W");
        bind(convert::doClick, "ctrl ENTER");
    }

    /** A plain key is left to a field that is being typed in. */
    private void bind(Runnable action, String... keys) {
        for (String key : keys) {
            window.getRootPane()
                    .registerKeyboardAction(
                            event -> {
                                if (key.startsWith("ctrl") || !(window.getFocusOwner() instanceof JTextField)) {
                                    action.run();
                                }
                            },
                            KeyStroke.getKeyStroke(key),
                            JComponent.WHEN_IN_FOCUSED_WINDOW);
        }
    }

    private void markPicture() {
        boolean centring = shown != null
                && shown.choices.switches.contains(Choices.Switch.CENTER)
                && shownIndex < shown.measurements.size();
        picture.mark(
                shown == null ? null : shown.choices.crop,
                shown != null && centring ? shown.measurements.get(shownIndex) : null);
    }

    private void enableButtons() {
        convert.setEnabled(!converting.isBusy() && shown != null);
        normalize.setEnabled(!converting.isBusy() && chosenFiles().anyMatch(MainWindow::isCine));
        all.setEnabled(workspace.files().size() > 1);
    }

    private Stream<OpenRecording> chosenFiles() {
        return all.isSelected() ? workspace.files().stream() : Stream.ofNullable(shown);
    }

    private static boolean isCine(OpenRecording file) {
        return file.recording().format().equals(FileFormat.CINE.name());
    }

    /** Text that is still being typed counts too. */
    private void start(Function<OpenRecording, Order> order, Predicate<OpenRecording> suits) {
        scrubber.stop();
        if (window.getFocusOwner() instanceof JTextField field) {
            field.postActionEvent();
        }
        picture.requestFocusInWindow();
        try {
            converting.start(chosenFiles().filter(suits).map(order).toList());
        } catch (IllegalArgumentException e) {
            status.warn(Tasks.describe(e));
        }
    }

    private void overrule(Overrule option, String value) {
        if (shown != null) {
            workspace.overrule(shown, option, value);
        }
    }

    private void copyChoicesToAll() {
        Choices source = Objects.requireNonNull(shown).choices;
        for (OpenRecording file : workspace.files()) {
            file.choices.copyFrom(source);
            workspace.overrule(file, Overrule.BAYER, source.overruled.getOrDefault(Overrule.BAYER, ""));
        }
        status.say("All open files now have these choices, but for the range and the output's name.");
    }

    private void browse() {
        FileDialog dialog = new FileDialog(window, "Open recordings", FileDialog.LOAD);
        dialog.setMultipleMode(true);
        dialog.setVisible(true);
        open(Stream.of(dialog.getFiles()).map(File::toPath).toList());
    }

    private void closeFile() {
        if (shown != null) {
            workspace.close(shown);
        }
    }

    private void quit() {
        if (converting.isBusy()
                && JOptionPane.showConfirmDialog(
                                window, "Cancel the conversion and quit?", "rawreel", JOptionPane.YES_NO_OPTION)
                        != JOptionPane.YES_OPTION) {
            return;
        }
        status.cancel();
        List.copyOf(workspace.files()).forEach(workspace::close);
        window.dispose();
        closed.run();
    }
}
