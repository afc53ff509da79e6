package dev.rawreel.app.view;

import dev.rawreel.app.view.ArchiveForm.Kind;
import dev.rawreel.app.view.ArchiveForm.Place;
import java.awt.Font;
import java.io.StringWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.Timer;
import javax.swing.UIManager;
import javax.swing.text.DefaultCaret;

/** Archives, checks, verifies and restores, by running those commands and showing what they print. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class ArchiveDialog extends JDialog {
    private static final int POLL_MILLIS = 200;
    private static final int CANCELLED = 130;

    private final Interpreter interpreter;
    private final DropDown<Kind> kinds = new DropDown<>("task", kind -> change(errand -> errand.with(kind)));
    private final DropDown<String> compressions =
            new DropDown<>("compression", name -> change(errand -> errand.withCompression(name)));
    private final JLabel compressionLabel = new JLabel("Compress CINE");
    private final JCheckBox update = Widgets.tick(ArchiveForm.UPDATE, on -> change(errand -> errand.withUpdate(on)));
    private final Map<Place, Row> rows = new EnumMap<>(Place.class);
    private final JTextArea purpose = Widgets.note("purpose", UIManager.getColor("Label.foreground"));
    private final JTextArea verdict = Widgets.note("verdict", Widgets.SUCCESS);
    private final JTextArea log = Widgets.padded(Widgets.text("log", ""));
    private final CommandRow command = new CommandRow("archive command");
    private final JButton start = Widgets.button("Start", this::start);
    private final StatusBar status = new StatusBar();
    private ArchiveForm errand = ArchiveForm.NONE;
    private boolean busy;
    private boolean abandoned;

    private record Row(JLabel label, TextControl field, JButton browse, JPanel both) {}

    ArchiveDialog(JFrame owner, Interpreter interpreter) {
        super(owner, "Archive");
        this.interpreter = interpreter;
        Column form = new Column();
        JLabel task = new JLabel("Task");
        task.setLabelFor(kinds);
        form.appendLabelled(task, kinds);
        form.append(purpose);
        Stream.of(Place.values()).forEach(place -> addRow(place, form));
        compressionLabel.setLabelFor(compressions);
        form.appendLabelled(compressionLabel, compressions);
        verdict.setFont(verdict.getFont().deriveFont(Font.BOLD));
        form.append(update, Widgets.row(null, command, Widgets.flow(start)), verdict);
        ((DefaultCaret) log.getCaret()).setUpdatePolicy(DefaultCaret.ALWAYS_UPDATE);
        setContentPane(Widgets.stack(form, Widgets.padded(new JScrollPane(log)), status));
        getRootPane().setDefaultButton(start);
        getRootPane()
                .registerKeyboardAction(
                        event -> setVisible(false),
                        KeyStroke.getKeyStroke("ESCAPE"),
                        JComponent.WHEN_IN_FOCUSED_WINDOW);
        setSize(Math.min(owner.getWidth(), Widgets.scaled(720)), Math.min(owner.getHeight(), Widgets.scaled(500)));
        setLocationRelativeTo(owner);
    }

    /** While a task runs, it stays on show. An earlier verdict does not: the files may have changed since. */
    void open(Kind kind) {
        if (!busy) {
            forgetVerdict();
            change(old -> old.with(kind));
        }
        setVisible(true);
        toFront();
    }

    boolean isBusy() {
        return busy;
    }

    /** For quitting. */
    void abandon() {
        abandoned = true;
        status.cancel();
    }

    private void addRow(Place place, Column form) {
        Consumer<String> set = entry -> change(old -> old.with(place, entry));
        TextControl field = new TextControl(place.label, set);

        JButton browse = Widgets.tool(
                Icons.OPEN,
                "Choose: " + place.label,
                () -> FileDialogs.fileOrFolder(this, place.label).ifPresent(path -> set.accept(path.toString())));
        Row row = new Row(new JLabel(place.label), field, browse, Widgets.row(null, field, browse));
        row.label.setLabelFor(field);
        form.appendLabelled(row.label, row.both);
        rows.put(place, row);
    }

    /** A verdict is about one errand, and must not stand beside another. */
    private void change(UnaryOperator<ArchiveForm> change) {
        ArchiveForm next = change.apply(errand);
        if (!next.equals(errand)) {
            forgetVerdict();
        }
        errand = next;
        display();
    }

    private void forgetVerdict() {
        verdict.setText("");
        log.setText("");
    }

    private void display() {
        Map<Kind, String> titles = new EnumMap<>(Kind.class);
        Stream.of(Kind.values()).forEach(kind -> titles.put(kind, kind.title));
        kinds.display(titles, errand.kind());
        compressions.display(
                Input.items("No", "bz2=bzip2 (smallest)", "xz=xz", "zst=zstd (fastest)", "gz=gzip"),
                errand.compression());
        compressions.setVisible(errand.kind() == Kind.ARCHIVE);
        Stream.of(compressionLabel, update).forEach(part -> part.setVisible(compressions.isVisible()));
        update.setSelected(errand.update());
        Widgets.setText(purpose, errand.kind().purpose);
        rows.forEach((place, row) -> {
            row.field.display(errand.entry(place), "", errand.isWrong(place));
            Stream.of(row.label, row.both)
                    .forEach(part -> part.setVisible(errand.kind().needs(place)));
            Stream.of(row.field, row.browse).forEach(part -> part.setEnabled(!busy));
        });
        Stream.of(kinds, compressions, update).forEach(part -> part.setEnabled(!busy));
        command.display(errand.words());
        start.setEnabled(!busy && !errand.words().isEmpty());
    }

    private void start() {
        List<String> words = errand.words();
        StringWriter printed = new StringWriter();
        Runnable drain = () -> {
            synchronized (printed.getBuffer()) {
                log.append(printed.toString());
                printed.getBuffer().setLength(0);
            }
        };
        Timer poll = new Timer(POLL_MILLIS, event -> drain.run());
        IntConsumer end = code -> {
            poll.stop();
            drain.run();
            verdict.setText(
                    code == 0 ? errand.kind().success : code == CANCELLED ? "Cancelled." : errand.kind().failure);
            verdict.setForeground(code == 0 ? Widgets.SUCCESS : Widgets.MISTAKE);
            busy = false;
            display();
            // The user may have closed the dialog meanwhile.
            setVisible(!abandoned);
            start.requestFocusInWindow();
        };
        forgetVerdict();
        busy = true;
        display();
        poll.start();
        StatusBar.Work work = new StatusBar.Work();
        work.update("starting", 0, 1);
        status.follow(work, progress -> interpreter.run(words, printed, progress), end::accept, failure -> {
            printed.write(Widgets.sentence(interpreter, failure));
            end.accept(-1);
        });
    }
}
