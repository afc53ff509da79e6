package dev.rawreel.view;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.UIManager;
import javax.swing.text.DefaultCaret;
import org.jspecify.annotations.Nullable;

/** Makes the plain components. A label would render text that starts with an HTML tag, so text from a file goes into text areas. */
final class Widgets {
    static final int GAP = 6;
    static final Color ACCENT = new Color(0x5AA9FF);
    static final Color WARNING = new Color(0xFFC866);

    private Widgets() {}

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
        return button;
    }

    /** A button that leaves the keys to the picture. */
    static JButton tool(String text, String tip, Runnable action) {
        JButton button = button(text, action);
        button.setToolTipText(tip);
        button.setFocusable(false);
        button.putClientProperty("JButton.buttonType", "toolBarButton");
        return button;
    }

    static JTextField field(String name, String hint, Consumer<String> changed) {
        JTextField field = new JTextField(6);
        field.setName(name);
        field.putClientProperty("JTextField.placeholderText", hint);
        field.addActionListener(event -> changed.accept(field.getText().strip()));
        field.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                changed.accept(field.getText().strip());
            }
        });
        return field;
    }

    /** The middle component takes the spare width. */
    static JPanel row(@Nullable Component left, @Nullable Component middle, @Nullable Component right) {
        JPanel row = new JPanel(new BorderLayout(GAP, 0));
        Optional.ofNullable(left).ifPresent(part -> row.add(part, BorderLayout.WEST));
        Optional.ofNullable(middle).ifPresent(part -> row.add(part, BorderLayout.CENTER));
        Optional.ofNullable(right).ifPresent(part -> row.add(part, BorderLayout.EAST));
        return row;
    }

    static JPanel flow(Component... parts) {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        Stream.of(parts).forEach(row::add);
        return row;
    }

    static JPanel evenly(Component... parts) {
        JPanel row = new JPanel(new GridLayout(1, 0, GAP, 0));
        Stream.of(parts).forEach(row::add);
        return row;
    }

    static <T extends JComponent> T padded(T component) {
        component.setBorder(BorderFactory.createEmptyBorder(GAP / 2, GAP, GAP / 2, GAP));
        return component;
    }

    /** A control character, or one that turns the direction of writing, would garble the text around it. */
    static String plain(Object text) {
        return text.toString().replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "\uFFFD");
    }

    static String frames(int count) {
        return count + (count == 1 ? " frame" : " frames");
    }
}
