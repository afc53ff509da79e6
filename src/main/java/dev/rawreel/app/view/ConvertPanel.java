package dev.rawreel.app.view;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import javax.swing.JTextArea;
import javax.swing.UIManager;

/** The choices for a conversion, what they come to, and the button that runs it. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class ConvertPanel extends JPanel {
    private static final int MOST_REMARK_LINES = 5;

    final PatternButtons patterns;
    private final Workspace workspace;
    private final List<Control> controls = new ArrayList<>();
    private final JTextArea outlook = Widgets.note("outlook", UIManager.getColor("Label.foreground"));
    private final JTextArea remarks = Widgets.text("remarks", "");
    private final JCheckBox together;

    ConvertPanel(Workspace workspace, Action convert) {
        super(new BorderLayout());
        this.workspace = workspace;
        patterns = new PatternButtons(workspace);
        together = Widgets.tick("All open files", workspace::setTogether);
        together.setToolTipText("Give these choices to every open file, and convert them all");
        Column column = new Column();
        controls.add(new Control(Option.BAYER, workspace, column));
        column.append(patterns);
        controls.addAll(Control.of(Option.Group.FRAMES, workspace, column));
        column.append(Widgets.heading("Output"));
        controls.addAll(Control.of(Option.Group.OUTPUT, workspace, column));

        JButton button = Widgets.byMouse(new JButton(convert));
        button.setName("Convert");
        button.setFont(button.getFont().deriveFont(Font.BOLD));
        Column foot = new Column();
        foot.append(outlook, Widgets.limited(remarks, MOST_REMARK_LINES), Widgets.row(together, null, button));
        add(column.scrolling(), BorderLayout.CENTER);
        add(Widgets.stack(new JSeparator(), foot, null), BorderLayout.SOUTH);
    }

    void display(CommandWords order) {
        controls.forEach(control -> control.display(order));
        patterns.display(order.scope());
        together.setVisible(workspace.files().size() > 1);
        together.setSelected(order.scope().choices().together());
        Optional<Conversions.Review> review = workspace.review().value();
        Widgets.setText(
                outlook,
                Widgets.plain(review.map(Conversions.Review::summary)
                        .orElse(workspace.review().isPending() ? "Planning..." : "Planning was cancelled")));
        // The old remarks stay meanwhile, or the controls would jump at each key.
        review.ifPresent(known -> Widgets.setText(remarks, String.join("\n", known.remarks())));
        remarks.setForeground(review.map(known -> known.plan().isPresent() ? Widgets.WARNING : Widgets.MISTAKE)
                .orElse(Color.GRAY));
        remarks.setVisible(!remarks.getText().isEmpty());
        revalidate();
    }
}
