package dev.rawreel.app.view;

import java.awt.event.ItemEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import org.jspecify.annotations.Nullable;

/** A drop-down list of labels, each of which stands for a value. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class DropDown<T> extends JComboBox<String> {
    private List<T> values = List.of();
    private List<String> labels = List.of();
    private boolean displaying;

    DropDown(String name, Consumer<T> chosen) {
        setName(name);

        setMaximumRowCount(16);
        setPrototypeDisplayValue("0000000");
        DefaultListCellRenderer plain = new DefaultListCellRenderer();
        plain.putClientProperty("html.disable", true);
        setRenderer(plain);
        addItemListener(event -> {
            if (!displaying && event.getStateChange() == ItemEvent.SELECTED) {
                chosen.accept(values.get(getSelectedIndex()));
            }
        });
    }

    /** @param items labels that differ, by their values */
    void display(Map<T, String> items, @Nullable T value) {
        displaying = true;
        values = new ArrayList<>(items.keySet());
        if (!labels.equals(List.copyOf(items.values()))) {
            labels = List.copyOf(items.values());
            setModel(new DefaultComboBoxModel<>(labels.toArray(String[]::new)));
        }
        if (getSelectedIndex() != values.indexOf(value)) {
            setSelectedIndex(values.indexOf(value));
        }
        displaying = false;
    }
}
