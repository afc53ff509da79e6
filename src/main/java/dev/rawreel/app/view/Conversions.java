package dev.rawreel.app.view;

import dev.rawreel.Conversion;
import dev.rawreel.Written;
import dev.rawreel.model.CancelledException;
import dev.rawreel.model.Planned;
import dev.rawreel.model.Progress;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Plans and runs the conversions of one press of Convert. It knows no window. */
record Conversions(Interpreter interpreter, Progress progress) {

    enum Status {
        WRITTEN,
        FRAMES_LOST,
        NOT_WRITTEN
    }

    /**
     * What is known of a conversion before it runs.
     *
     * @param existing the files that it would replace or remove
     * @param remarks what the user should read first; without a plan, why there is none
     */
    record Review(CommandWords order, Optional<Planned> plan, List<Path> existing, List<String> remarks) {

        static Review refused(CommandWords order, String why) {
            return new Review(order, Optional.empty(), List.of(), List.of(why));
        }

        String summary() {
            return plan.map(planned -> Widgets.frames(planned.frameCount()) + " of " + planned.shape() + " into "
                            + planned.files().get(0).getFileName()
                            + andMore(planned.files()))
                    .orElse("Cannot be converted");
        }
    }

    record Result(OpenedFile file, Status status, String text) {}

    /**
     * No output may be another one, or an open file.
     *
     * @param shown the file whose controls were used
     */
    List<Review> review(List<CommandWords> orders, FileChoices shown, List<OpenedFile> open) throws CancelledException {
        Map<Path, String> taken = new HashMap<>();
        open.forEach(file -> taken.put(Naming.real(file.path()), "is open, and so is not replaced"));
        List<Review> reviews = new ArrayList<>();
        for (CommandWords order : orders) {
            Review review = review(order, order.unused(shown));
            List<Path> files = Stream.concat(
                            review.plan.map(Planned::files).orElse(List.of()).stream(), review.existing.stream())
                    .map(Naming::real)
                    .toList();
            Optional<Path> clash = files.stream().filter(taken::containsKey).findFirst();
            if (clash.isEmpty()) {
                files.forEach(file ->
                        taken.put(file, "is also the output of " + order.file().path()));
            }
            reviews.add(clash.map(file -> Review.refused(order, file + " " + taken.get(file) + "; choose another name"))
                    .orElse(review));
        }
        return reviews;
    }

    Review review(CommandWords order, List<Option> unused) throws CancelledException {
        if (order.firstMistake().isPresent()) {
            return Review.refused(order, order.firstMistake().get());
        }
        if (order.file().hasChanged()) {
            return Review.refused(order, "The file has changed since it was opened; open it again.");
        }
        try {
            Conversion conversion = conversion(order);
            Planned plan = conversion.plan(order.output());
            List<String> remarks = new ArrayList<>();
            unused.forEach(option -> remarks.add(option.doesNotApply()));

            plan.warnings().forEach(warning -> remarks.add(inWords(order, warning)));
            List<Path> existing = Stream.concat(
                            plan.files().stream().filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS)),
                            conversion.displaced(order.output()).stream())
                    .distinct()
                    .toList();
            return new Review(order, Optional.of(plan), existing, remarks);
        } catch (CancelledException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return Review.refused(order, inWords(order, e));
        }
    }

    /** Goes on past a failure, and gives a result for each file. */
    List<Result> write(List<Review> reviews, boolean replace) {
        return reviews.stream().map(review -> write(review, replace)).toList();
    }

    private Result write(Review review, boolean replace) {
        CommandWords order = review.order;
        if (review.plan.isEmpty()) {
            return new Result(order.file(), Status.NOT_WRITTEN, review.remarks.get(0));
        }
        if (!review.existing.isEmpty() && !replace) {
            return new Result(order.file(), Status.NOT_WRITTEN, review.existing.get(0) + " exists, and was kept.");
        }
        try {
            if (!progress.update("starting", 0, 1)) {
                throw new CancelledException();
            }
            Conversion conversion = conversion(order);
            return resultOf(
                    review, (review.existing.isEmpty() ? conversion : conversion.overwrite()).writeTo(order.output()));
        } catch (CancelledException e) {
            return new Result(order.file(), Status.NOT_WRITTEN, "Cancelled.");
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return new Result(order.file(), Status.NOT_WRITTEN, inWords(order, e));
        }
    }

    private Result resultOf(Review review, Written written) {
        List<Path> files = written.files();
        StringBuilder text = new StringBuilder(files.get(0) + andMore(files) + ": "
                + Widgets.frames(written.frameCount())
                + (written.proof().isPresent() ? ", shown to rebuild the original." : "."));
        for (Warning warning : written.warnings()) {
            String line = inWords(review.order, warning);
            if (warning.kind() == Warning.Kind.FRAMES_LOST || !review.remarks.contains(line)) {
                text.append('\n').append(line);
            }
        }
        boolean lost = written.warnings().stream().anyMatch(warning -> warning.kind() == Warning.Kind.FRAMES_LOST);
        return new Result(review.order.file(), lost ? Status.FRAMES_LOST : Status.WRITTEN, text.toString());
    }

    private Conversion conversion(CommandWords order) throws RefusedException {
        return interpreter.conversion(order.words(), order.file().recording()).progress(progress);
    }

    private static String andMore(List<Path> files) {
        return files.size() > 1 ? " and " + (files.size() - 1) + " more" : "";
    }

    private String inWords(CommandWords order, Throwable failure) {
        return Widgets.sentence(interpreter, failure, order.file().path(), order.output());
    }

    private String inWords(CommandWords order, Warning warning) {
        return Widgets.sentence(interpreter, warning, order.file().path(), order.output());
    }
}
