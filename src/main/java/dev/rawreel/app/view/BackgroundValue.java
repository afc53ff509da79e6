package dev.rawreel.app.view;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** A value that follows from a key, and takes a while to work out. Only that of the latest key is ever given. */
final class BackgroundValue<T> {

    /** Waits out the keys of a word that is being typed. */
    private static final int PAUSE_MILLIS = 150;

    private final StatusBar status;
    private final Runnable changed;
    private final Consumer<T> discard;
    private final Timer pause = new Timer(PAUSE_MILLIS, event -> start());
    private Object key = List.of();
    private StatusBar.Work work = new StatusBar.Work();
    private StatusBar.@Nullable Job<T> job;
    private @Nullable T value;
    private @Nullable Throwable failure;

    /** @param discard takes each value that is no longer wanted */
    BackgroundValue(StatusBar status, Runnable changed, Consumer<T> discard) {
        this.status = status;
        this.changed = changed;
        this.discard = discard;
        pause.setRepeats(false);
    }

    void want(Object wanted, StatusBar.Job<T> way) {
        if (!wanted.equals(key)) {
            clear();
            key = wanted;
            job = way;
            pause.restart();
        }
    }

    void clear() {
        pause.stop();
        work.cancel();
        work = new StatusBar.Work();
        value().ifPresent(discard);
        key = List.of();
        job = null;
        value = null;
        failure = null;
    }

    Optional<T> value() {
        return Optional.ofNullable(value);
    }

    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    boolean isPending() {
        return job != null && value == null && failure == null;
    }

    private void start() {
        StatusBar.Work own = work;
        status.follow(
                own,
                Objects.requireNonNull(job),
                result -> {
                    if (own.equals(work)) {
                        value = result;
                        changed.run();
                    } else {
                        discard.accept(result);
                    }
                },
                thrown -> {
                    if (own.equals(work)) {
                        failure = thrown;
                        changed.run();
                    }
                });
    }
}
