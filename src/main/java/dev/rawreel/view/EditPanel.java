package dev.rawreel.view;

import dev.rawreel.FileFormat;
import dev.rawreel.model.ColorLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FileDialog;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.datatransfer.StringSelection;
import java.awt.image.BufferedImage;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.swing.Icon;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSpinner;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import javax.swing.SpinnerNumberModel;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The choices for a conversion, and the command line that they come to. */
final class EditPanel {
    private static final Dimension THUMBNAIL = new Dimension(56, 42);

    private final Column column = new Column();
    private final Runnable changed;
    private final Map<ColorLayout, JToggleButton> patterns = new LinkedHashMap<>();
    private final Map<Choices.Switch, JCheckBox> switches = new EnumMap<>(Choices.Switch.class);
    private final JTextField crop = Widgets.field("crop", "drag, or X,Y,W,H", this::typeCrop);
    private final JTextField range = Widgets.field("range", "all", this::typeRange);
    private final JCheckBox best = new JCheckBox("Keep the sharpest");
    private final JSpinner percent = new JSpinner(new SpinnerNumberModel(25, 1, 100, 5));
    private final JComboBox<FileFormat> format =
            new JComboBox<>(FileFormat.all().toArray(FileFormat[]::new));
    private final JTextField output = Widgets.field("output", "", text -> change(choices -> choices.output = text));
    private final JTextArea command = Widgets.text("command", "");
    private @Nullable OpenRecording file;
    private boolean filling;

    /** @param patternChosen takes a Bayer pattern's name, or {@code none} */
    EditPanel(Runnable changed, Consumer<String> patternChosen, Runnable copyToAll) {
        this.changed = changed;
        for (ColorLayout pattern : ShownFrame.PATTERNS) {
            JToggleButton button = new JToggleButton(pattern.cell().orElseThrow());
            button.setName(button.getText());
            button.setToolTipText("Choose the one whose colours are right. Click again for none");
            button.setVerticalTextPosition(SwingConstants.BOTTOM);
            button.setHorizontalTextPosition(SwingConstants.CENTER);
            button.setMargin(new Insets(3, 0, 1, 0));
            button.addActionListener(event ->
                    patternChosen.accept(button.isSelected() ? button.getText().toLowerCase(Locale.ROOT) : "none"));
            patterns.put(pattern, button);
        }
        for (Choices.Switch each : Choices.Switch.values()) {
            JCheckBox box = new JCheckBox(each.label);
            box.setName(each.label);
            box.addActionListener(event -> change(choices -> {
                if (!choices.switches.remove(each)) {
                    choices.switches.add(each);
                }
            }));
            switches.put(each, box);
        }
        best.setName(best.getText());
        best.addActionListener(event -> chooseBest());
        percent.addChangeListener(event -> chooseBest());
        format.addActionListener(
                event -> change(choices -> choices.format = format.getItemAt(format.getSelectedIndex())));
        command.setFont(new Font(Font.MONOSPACED, Font.PLAIN, command.getFont().getSize() - 1));
        arrange(copyToAll);
    }

    JComponent component() {
        return column.scrolling();
    }

    void display(@Nullable OpenRecording shown) {
        file = shown;
        enable(column, shown != null);
        if (shown == null) {
            command.setText("");
            displayPatterns(Map.of());
            return;
        }
        Choices choices = shown.choices;
        filling = true;
        patterns.forEach((pattern, button) -> {
            button.setSelected(shown.recording().shape().color() == pattern);
            button.setEnabled(button.getIcon() != null);
        });
        switches.forEach((each, box) -> box.setSelected(choices.switches.contains(each)));
        crop.setText(choices.crop == null ? "" : Choices.format(choices.crop));
        range.setText(
                choices.first == 0 && choices.end >= shown.frameCount()
                        ? ""
                        : choices.first + ":" + Math.min(choices.end, shown.frameCount()));
        best.setSelected(choices.bestPercent > 0);
        percent.setValue(choices.bestPercent > 0 ? choices.bestPercent : percent.getValue());
        format.setSelectedItem(choices.format);
        output.setText(choices.output);
        try {
            Order order = choices.converting(shown.frameCount());
            output.putClientProperty(
                    "JTextField.placeholderText",
                    Widgets.plain(String.valueOf(order.output().getFileName())));
            command.setText(order.commandLine());
        } catch (IllegalArgumentException e) {
            command.setText(Tasks.describe(e));
        }
        filling = false;
    }

    void displayPatterns(Map<ColorLayout, BufferedImage> pictures) {
        patterns.forEach((pattern, button) -> {
            BufferedImage picture = pictures.get(pattern);
            button.setIcon(picture == null ? null : new Thumbnail(picture));
            button.setEnabled(picture != null);
        });
    }

    void markStart() {
        change(choices -> {
            choices.first = Objects.requireNonNull(file).frame;
            choices.end = choices.end > choices.first ? choices.end : Integer.MAX_VALUE;
        });
    }

    void markEnd() {
        change(choices -> {
            choices.end = Objects.requireNonNull(file).frame + 1;
            choices.first = choices.first < choices.end ? choices.first : 0;
        });
    }

    void setCrop(@Nullable Rectangle rectangle) {
        change(choices -> choices.crop = rectangle);
    }

    private void arrange(Runnable copyToAll) {
        JLabel cropLabel = new JLabel("Crop");
        JLabel rangeLabel = new JLabel("Frames");
        cropLabel.setPreferredSize(rangeLabel.getPreferredSize());
        column.append(
                Widgets.heading("Bayer pattern"),
                Widgets.evenly(patterns.values().toArray(Component[]::new)),
                Widgets.heading("What to keep"),
                Widgets.row(cropLabel, crop, Widgets.tool("Clear", "Keep the whole frame (Esc)", () -> setCrop(null))),
                Widgets.row(
                        rangeLabel,
                        range,
                        Widgets.flow(
                                Widgets.tool("From", "Start at this frame (I)", this::markStart),
                                Widgets.tool("To", "End with this frame (O)", this::markEnd))),
                box(Choices.Switch.CENTER),
                Widgets.row(best, null, Widgets.row(percent, new JLabel("%"), null)),
                Widgets.heading("Output"),
                Widgets.row(format, output, Widgets.tool("...", "Choose where it goes", this::browse)),
                Widgets.evenly(box(Choices.Switch.SIXTEEN_BITS), box(Choices.Switch.DEBAYER)),
                Widgets.evenly(box(Choices.Switch.REVERSIBLE), box(Choices.Switch.RESCALE)),
                Widgets.button("Use these choices for all files", copyToAll),
                Widgets.row(
                        Widgets.heading("Command line"),
                        null,
                        Widgets.tool("Copy", "Copy it to the clipboard", this::copyCommand)),
                command);
    }

    private JCheckBox box(Choices.Switch which) {
        return Objects.requireNonNull(switches.get(which));
    }

    private void change(Consumer<Choices> change) {
        if (file != null && !filling) {
            change.accept(file.choices);
            changed.run();
        }
    }

    private void chooseBest() {
        change(choices -> choices.bestPercent = best.isSelected() ? (Integer) percent.getValue() : 0);
    }

    /** What cannot be understood gives way to the last value. */
    private void typeCrop(String text) {
        int[] numbers = text.matches("\\d{1,9}, ?\\d{1,9}(, ?[1-9]\\d{0,8}){2}")
                ? Stream.of(text.split(", ?")).mapToInt(Integer::parseInt).toArray()
                : null;
        change(choices -> choices.crop = numbers != null
                ? new Rectangle(numbers[0], numbers[1], numbers[2], numbers[3])
                : text.isEmpty() ? null : choices.crop);
    }

    private void typeRange(String text) {
        Matcher ends = Pattern.compile("(\\d{1,9})?(?::(\\d{1,9})?)?").matcher(text);
        int first = ends.matches() && ends.group(1) != null ? Integer.parseInt(ends.group(1)) : 0;
        int end = ends.matches() && ends.group(2) != null ? Integer.parseInt(ends.group(2)) : Integer.MAX_VALUE;
        change(choices -> {
            if (ends.matches() && first < end) {
                choices.first = first;
                choices.end = end;
            }
        });
    }

    private void browse() {
        FileDialog dialog =
                new FileDialog((JFrame) SwingUtilities.getWindowAncestor(column), "Output", FileDialog.SAVE);
        Optional.ofNullable(file)
                .ifPresent(shown -> dialog.setDirectory(String.valueOf(shown.choices.input.getParent())));
        dialog.setFile(String.valueOf(output.getClientProperty("JTextField.placeholderText")));
        dialog.setVisible(true);
        Stream.of(dialog.getFiles()).forEach(chosen -> change(choices -> choices.output = chosen.getPath()));
    }

    private void copyCommand() {
        column.getToolkit().getSystemClipboard().setContents(new StringSelection(command.getText()), null);
    }

    private static void enable(Component component, boolean enabled) {
        component.setEnabled(enabled);
        if (component instanceof JPanel panel) {
            Stream.of(panel.getComponents()).forEach(part -> enable(part, enabled));
        }
    }

    /** Scales as it paints, and so stays sharp on a fine screen. */
    private record Thumbnail(BufferedImage image) implements Icon {
        @Override
        public void paintIcon(Component component, Graphics graphics, int x, int y) {
            double scale = Math.min(THUMBNAIL.getWidth() / image.getWidth(), THUMBNAIL.getHeight() / image.getHeight());
            int width = (int) (scale * image.getWidth());
            int height = (int) (scale * image.getHeight());
            ((Graphics2D) graphics)
                    .setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
            graphics.drawImage(
                    image, x + (THUMBNAIL.width - width) / 2, y + (THUMBNAIL.height - height) / 2, width, height, null);
        }

        @Override
        public int getIconWidth() {
            return THUMBNAIL.width;
        }

        @Override
        public int getIconHeight() {
            return THUMBNAIL.height;
        }
    }
}
