package dev.rawreel.view;

import dev.rawreel.Conversion;
import dev.rawreel.Written;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Planned;
import dev.rawreel.model.Warning;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;

/** Plans conversions, shows what they would lose and replace, and runs them if the user agrees. */
final class Converting {
    private static final Dimension QUESTION = new Dimension(560, 240);

    private final JFrame window;
    private final StatusBar status;
    private final Runnable busyChanged;
    private boolean busy;

    /** @param runs whether the conversion is possible */
    private record Checked(Order order, boolean runs, boolean replaces, String report) {}

    Converting(JFrame window, StatusBar status, Runnable busyChanged) {
        this.window = window;
        this.status = status;
        this.busyChanged = busyChanged;
    }

    boolean isBusy() {
        return busy;
    }

    void start(List<Order> orders) {
        status.say("");
        inBackground(work -> check(orders, work), this::ask);
    }

    private <T> void inBackground(Function<StatusBar.Work, T> job, Consumer<T> done) {
        StatusBar.Work work = status.begin();
        setBusy(true);
        Runnable end = () -> {
            status.end(work);
            setBusy(false);
        };
        Tasks.run(
                () -> job.apply(work),
                result -> {
                    end.run();
                    done.accept(result);
                },
                failure -> {
                    end.run();
                    status.warn(failure);
                });
    }

    private void setBusy(boolean now) {
        busy = now;
        busyChanged.run();
    }

    /** Gives nothing if it is cancelled. */
    private static List<Checked> check(List<Order> orders, StatusBar.Work work) {
        Set<Path> taken =
                orders.stream().map(order -> order.input().normalize()).collect(Collectors.toCollection(HashSet::new));
        List<Checked> checked = new ArrayList<>();
        for (Order order : orders) {
            try {
                if (!taken.add(order.output().normalize())) {
                    throw new IOException(
                            order.output() + ": is an input or another file's output; choose another name");
                }
                checked.add(check(order, order.conversion().progress(work).plan(order.output())));
            } catch (IOException | IllegalArgumentException e) {
                checked.add(new Checked(order, false, false, Widgets.plain(Tasks.describe(e))));
            }
        }
        return work.isCancelled() ? List.of() : checked;
    }

    private static Checked check(Order order, Planned plan) {
        List<Path> existing = Stream.concat(
                        plan.files().stream(),
                        Stream.of(order.output().resolveSibling(order.output().getFileName() + ".restore")))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
        List<String> lines = new ArrayList<>();
        lines.add(order.input().getFileName() + " becomes " + order.output().getFileName() + ": "
                + Widgets.frames(plan.frameCount()) + " of " + plan.shape());
        if (!existing.isEmpty()) {
            order.add("--force", Conversion::overwrite);
            lines.add("It REPLACES " + existing.get(0)
                    + (existing.size() > 1 ? " and " + (existing.size() - 1) + " more" : ""));
        }
        lines.add(plan.losses().isEmpty() ? "No metadata is lost." : "Lost: " + String.join(", ", plan.losses()));
        plan.warnings().stream()
                .filter(warning -> warning.kind() != Warning.Kind.DROPPED
                        || !warning.message().startsWith(order.output() + ": "))
                .forEach(warning -> lines.add("Warning: " + warning.message().replace(order.input() + ": ", "")));
        lines.add(order.commandLine());
        return new Checked(
                order,
                true,
                !existing.isEmpty(),
                lines.stream().map(Widgets::plain).collect(Collectors.joining("\n")));
    }

    private void ask(List<Checked> checked) {
        List<Order> possible =
                checked.stream().filter(Checked::runs).map(Checked::order).toList();
        if (possible.isEmpty()) {
            status.warn(
                    checked.isEmpty()
                            ? "Cancelled; nothing was written."
                            : checked.stream().map(Checked::report).collect(Collectors.joining("\n")));
            return;
        }
        JScrollPane report = new JScrollPane(Widgets.padded(Widgets.text(
                "report",
                checked.stream()
                        .map(each -> (each.runs ? "" : "Left out: ") + each.report)
                        .collect(Collectors.joining("\n\n")))));
        report.setPreferredSize(QUESTION);
        boolean replaces = checked.stream().anyMatch(Checked::replaces);
        String[] answers = {replaces ? "Replace" : "Write", "Back"};
        int answer = JOptionPane.showOptionDialog(
                window,
                report,
                "Before writing",
                JOptionPane.DEFAULT_OPTION,
                JOptionPane.PLAIN_MESSAGE,
                null,
                answers,
                answers[replaces ? 1 : 0]);
        if (answer == 0) {
            inBackground(work -> write(possible, work), outcome -> outcome.accept(status));
        }
    }

    /** Goes on past a failure, and returns what there is to say. */
    private static Consumer<StatusBar> write(List<Order> orders, StatusBar.Work work) {
        List<String> problems = new ArrayList<>();
        List<String> results = new ArrayList<>();
        for (Order order : orders) {
            try {
                Written written = order.conversion().progress(work).writeTo(order.output());
                results.add("Wrote " + order.output() + ": " + Widgets.frames(written.frameCount())
                        + (written.proof().isPresent() ? ", shown to rebuild the original." : "."));
                written.warnings().stream()
                        .filter(warning -> warning.kind() == Warning.Kind.FRAMES_LOST)
                        .map(Warning::message)
                        .forEach(problems::add);
            } catch (CancelledException e) {
                problems.add("Cancelled; " + order.output().getFileName() + " was not written.");
                break;
            } catch (IOException e) {
                problems.add(Tasks.describe(e));
            }
        }
        String text = Stream.concat(problems.stream(), results.stream()).collect(Collectors.joining("\n"));
        return problems.isEmpty() ? bar -> bar.say(text) : bar -> bar.warn(text);
    }
}
