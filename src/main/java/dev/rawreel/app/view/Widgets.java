package dev.rawreel.app.view;

import com.formdev.flatlaf.util.UIScale;
import dev.rawreel.model.Warning;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.UIManager;
import javax.swing.text.DefaultCaret;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Makes the plain components. A label would render text that starts with an HTML tag, so text from a file goes into text areas. */
final class Widgets {

    static final Color ACCENT = new Color(0x5AA9FF);
    static final Color WARNING = new Color(0xFFC866);
    static final Color MISTAKE = new Color(0xFF8A80);
    static final Color SUCCESS = new Color(0x8FD694);

    private Widgets() {}

    /** A length that grows with the font, given for the usual one. */
    static int scaled(int pixels) {
        return UIScale.scale(pixels);
    }

    static int gap() {
        return scaled(6);
    }

    /** Wrapped text that can be selected and copied. */
    static JTextArea text(String name, String content) {
        JTextArea area = new JTextArea();
        area.setName(name);
        area.setEditable(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setOpaque(false);
        area.setBorder(null);
        area.setFont(UIManager.getFont("Label.font"));
        ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        area.setText(content);
        return area;
    }

    /** Wrapped text that only says something, and which the Tab key passes by. */
    static JTextArea note(String name, Color color) {
        JTextArea area = text(name, "");
        area.setForeground(color);
        area.setFocusable(false);
        return area;
    }

    /** Leaves the same text alone, and with it the caret and the selection. */
    static void setText(JTextComponent component, String text) {
        if (!component.getText().equals(text)) {
            component.setText(text);
        }
    }

    /** An empty note takes no room. */
    static void setNote(JTextArea note, String text) {
        setText(note, plainLines(text));
        note.setVisible(!text.isEmpty());
    }

    /** Grows with a text up to some lines, and then scrolls. */
    static JScrollPane limited(JTextArea text, int lines) {
        JScrollPane pane = new JScrollPane(text) {
            @Override
            public Dimension getPreferredSize() {
                return new Dimension(
                        0,
                        Math.min(
                                text.getPreferredSize().height,
                                lines * text.getFontMetrics(text.getFont()).getHeight()));
            }
        };
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }

    /** A label that shows whatever it is given as it is. */
    static JLabel label(String name) {
        JLabel label = new JLabel(" ");
        label.setName(name);
        label.putClientProperty("html.disable", true);
        return label;
    }

    static JLabel heading(String text) {
        JLabel label = new JLabel(text);
        label.setFont(label.getFont().deriveFont(Font.BOLD));
        return label;
    }

    static JButton button(String text, Runnable action) {
        JButton button = new JButton(text);
        button.setName(text);
        button.addActionListener(event -> action.run());
        return byMouse(button);
    }

    static JButton tool(Icon icon, String tip, Runnable action) {
        JButton button = button("", action);
        button.setIcon(icon);
        return asTool(button, tip);
    }

    /** It is worked by its keys or through the menu, so the Tab key passes it by. */
    static <B extends AbstractButton> B tool(B button, Action action) {
        button.setHideActionText(true);
        button.setAction(action);
        button.setFocusable(false);
        asTool(button, String.valueOf(action.getValue(Action.SHORT_DESCRIPTION)))
                .setName(String.valueOf(action.getValue(Action.NAME)));
        return button;
    }

    private static <B extends AbstractButton> B asTool(B button, String tip) {
        button.setName(tip);
        button.setToolTipText(tip);
        button.getAccessibleContext().setAccessibleName(tip);
        button.putClientProperty("JButton.buttonType", "toolBarButton");
        return button;
    }

    /** The listener is told whether the user has ticked it, and not when the program does. */
    static JCheckBox tick(String label, Consumer<Boolean> wished) {
        JCheckBox box = new JCheckBox(label);
        box.setName(label);
        box.addActionListener(event -> wished.accept(box.isSelected()));
        return byMouse(box);
    }

    /** A click on it leaves the keys to the picture. */
    static <C extends JComponent> C byMouse(C control) {
        control.setRequestFocusEnabled(false);
        return control;
    }

    /** The middle component takes the spare width. */
    static JPanel row(@Nullable Component left, @Nullable Component middle, @Nullable Component right) {
        JPanel row = new JPanel(new BorderLayout(gap(), 0));
        Optional.ofNullable(left).ifPresent(part -> row.add(part, BorderLayout.WEST));
        Optional.ofNullable(middle).ifPresent(part -> row.add(part, BorderLayout.CENTER));
        Optional.ofNullable(right).ifPresent(part -> row.add(part, BorderLayout.EAST));
        return row;
    }

    /** The middle component takes the spare height. */
    static JPanel stack(@Nullable Component top, Component middle, @Nullable Component bottom) {
        JPanel stack = new JPanel(new BorderLayout());
        Optional.ofNullable(top).ifPresent(part -> stack.add(part, BorderLayout.NORTH));
        stack.add(middle, BorderLayout.CENTER);
        Optional.ofNullable(bottom).ifPresent(part -> stack.add(part, BorderLayout.SOUTH));
        return stack;
    }

    static JPanel flow(Component... parts) {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        Stream.of(parts).forEach(row::add);
        return row;
    }

    static JPanel evenly(Component... parts) {
        JPanel row = new JPanel(new GridLayout(1, 0, gap(), 0));
        Stream.of(parts).forEach(row::add);
        return row;
    }

    static <T extends JComponent> T padded(T component) {
        component.setBorder(BorderFactory.createEmptyBorder(gap() / 2, gap(), gap() / 2, gap()));
        return component;
    }

    /** A control character, or one that turns the direction of writing, would garble the text around it. */
    static String plain(Object text) {
        return text.toString().replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "\uFFFD");
    }

    static String plainLines(String text) {
        return text.lines().map(Widgets::plain).collect(Collectors.joining("\n"));
    }

    /** A failure in the window's words, without the name of a file that the user has before them. */
    static String sentence(Interpreter interpreter, Throwable failure, Path... known) {
        return plain(interpreter.explain(failure, Option::inLabels, names(known)));
    }

    static String sentence(Interpreter interpreter, Warning warning, Path... known) {
        return plain(interpreter.explain(warning, Option::inLabels, names(known)));
    }

    private static List<String> names(Path... files) {
        return Stream.of(files).map(Path::toString).toList();
    }

    static String frames(int count) {
        return count + (count == 1 ? " frame" : " frames");
    }
}
