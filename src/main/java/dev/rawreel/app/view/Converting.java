package dev.rawreel.app.view;

import dev.rawreel.app.view.Conversions.Result;
import dev.rawreel.app.view.Conversions.Review;
import dev.rawreel.app.view.Conversions.Status;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Progress;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.JFrame;

/** Writes files for the user: it shows what would be lost and replaced, asks, and then says what became of each. */
final class Converting {
    private static final String REPLACE = "Replace";

    private final JFrame window;
    private final StatusBar status;
    private final Workspace workspace;
    private final Runnable busyChanged;
    private boolean busy;

    Converting(JFrame window, StatusBar status, Workspace workspace, Runnable busyChanged) {
        this.busyChanged = busyChanged;
        this.window = window;
        this.status = status;
        this.workspace = workspace;
    }

    boolean isBusy() {
        return busy;
    }

    void convert(CommandWords shown) {
        List<CommandWords> orders = workspace.orders();
        List<OpenedFile> open = workspace.files();
        run(progress -> conversions(progress).review(orders, shown.scope(), open), this::ask);
    }

    void save(Export export) {
        FileDialogs.output(window, export.video() ? "Save video" : "Save picture", export.suggestedPath())
                .map(export::withExtension)
                .ifPresent(file -> {
                    boolean exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
                    if (workspace.files().stream().anyMatch(open -> Naming.isSame(open.path(), file))) {
                        status.warn(file + " is open, and so is not replaced.");
                    } else if (!exists
                            || Dialogs.ask(
                                            window,
                                            "Before writing",
                                            "This REPLACES " + file,
                                            List.of(Dialogs.BACK, REPLACE))
                                    .isPresent()) {
                        run(
                                progress -> export.writeTo(file, exists, workspace.interpreter(), progress),
                                written -> status.say("Wrote " + file));
                    }
                });
    }

    private Conversions conversions(Progress progress) {
        return new Conversions(workspace.interpreter(), progress);
    }

    private <T> void run(StatusBar.Job<T> job, Consumer<T> done) {
        status.say("");
        setBusy(true);
        status.follow(
                new StatusBar.Work(),
                job,
                result -> {
                    setBusy(false);
                    done.accept(result);
                },
                failure -> {
                    setBusy(false);
                    status.warn(
                            failure instanceof CancelledException
                                    ? "Cancelled; nothing was written."
                                    : Widgets.sentence(workspace.interpreter(), failure));
                });
    }

    private void setBusy(boolean now) {
        busy = now;
        busyChanged.run();
    }

    private void ask(List<Review> reviews) {
        boolean replaces =
                reviews.stream().anyMatch(review -> !review.existing().isEmpty());
        boolean adds = reviews.stream()
                .anyMatch(
                        review -> review.plan().isPresent() && review.existing().isEmpty());
        if (!replaces && !adds) {
            report(conversions(Progress.NONE).write(reviews, false));
            return;
        }
        List<String> answers = !replaces
                ? List.of("Write", Dialogs.BACK)
                : adds ? List.of("Write only the new ones", REPLACE, Dialogs.BACK) : List.of(Dialogs.BACK, REPLACE);
        boolean plain =
                reviews.size() == 1 && !replaces && reviews.get(0).remarks().isEmpty();
        (plain
                        ? Optional.of("")
                        : Dialogs.ask(
                                window,
                                "Before writing",
                                reviews.stream().map(Converting::describe).collect(Collectors.joining("\n\n")),
                                answers))
                .ifPresent(answer ->
                        run(progress -> conversions(progress).write(reviews, answer.equals(REPLACE)), this::report));
    }

    private static String describe(Review review) {
        List<Path> existing = review.existing();
        List<String> lines = new ArrayList<>(List.of(review.order().file().path() + ": " + review.summary()));
        if (!existing.isEmpty()) {
            lines.add("It REPLACES " + existing.get(0)
                    + (existing.size() > 1
                            ? ", and replaces or DELETES " + (existing.size() - 1) + " more, up to "
                                    + existing.get(existing.size() - 1).getFileName()
                            : ""));
        }
        lines.addAll(review.remarks());
        return lines.stream().map(Widgets::plain).collect(Collectors.joining("\n    "));
    }

    private void report(List<Result> results) {
        workspace.planAnew();
        long written = results.stream()
                .filter(result -> result.status() != Status.NOT_WRITTEN)
                .count();
        long damaged = results.stream()
                .filter(result -> result.status() == Status.FRAMES_LOST)
                .count();
        String summary = results.size() == 1
                ? (written == 0 ? results.get(0).file() + ": " : "") + describe(results.get(0))
                : "Wrote " + written + " of " + results.size() + " files"
                        + (damaged > 0 ? ", " + damaged + " with frames missing." : ".");
        if (written == results.size() && damaged == 0) {
            status.say(summary);
        } else {
            status.warn(summary);
        }
        if (results.size() > 1) {
            Dialogs.tell(
                    window,
                    "Result",
                    results.stream()
                            .sorted(Comparator.comparing(Result::status).reversed())
                            .map(result -> Widgets.plain(result.file().path()) + "\n    "
                                    + describe(result).replace("\n", "\n    "))
                            .collect(Collectors.joining("\n", summary + "\n\n", "")));
        }
    }

    private static String describe(Result result) {
        return (result.status() == Status.NOT_WRITTEN ? "Not written: " : "Wrote ") + result.text();
    }
}
