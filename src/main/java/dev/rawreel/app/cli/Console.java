package dev.rawreel.app.cli;

import dev.rawreel.model.Listener;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.Progress;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The two output streams of one run, and the exit code that its warnings and errors add up to. */
final class Console {

    private final @Nullable OutputStream bytes;
    private Writer out;
    private final PrintWriter err;
    private final Progress progress;
    private ExitCode exitCode = ExitCode.DONE;
    private boolean quiet;
    private boolean debug;

    /**
     * Progress is shown only if errors go to a terminal.
     *
     * @param bytes what {@code out} writes to, unless that is a terminal or takes only text
     */
    Console(Writer out, @Nullable OutputStream bytes, PrintWriter err, boolean terminal) {
        this.bytes = bytes;
        this.out = out;
        this.err = err;
        progress = terminal ? new ProgressBar(err, System::nanoTime) : Progress.NONE;
    }

    /** Results and errors as one text. */
    Console(Writer printed, Progress progress) {
        bytes = null;
        out = printed;
        err = new PrintWriter(printed);
        this.progress = progress;
    }

    void configure(boolean beQuiet, boolean showTraces) {
        quiet = beQuiet;
        debug = showTraces;
    }

    /** Gives standard output over to a file's bytes. From then on, results go beside the errors. */
    OutputStream takeOutput() throws RefusedException {
        if (bytes == null) {
            throw Values.usage("standard output is a terminal, which gets no binary data; redirect it, or name a file");
        }
        out = err;
        return bytes;
    }

    Progress progress() {
        return quiet ? Progress.NONE : progress;
    }

    /** A listener whose warnings and failures come here. */
    <T> Listener<T> listener(Listener<T> results) {
        return new Listener<>() {
            @Override
            public void accept(T result) throws IOException {
                results.accept(result);
            }

            @Override
            public void warn(Warning warning) {
                Console.this.warn(warning);
            }

            @Override
            public void fail(RawreelException failure) {
                Console.this.fail(failure);
            }
        };
    }

    /** Prints one line of a result. Nothing in it can drive a terminal. */
    void result(String line) throws OutputException {
        print(Printable.line(line) + "\n");
    }

    /** Prints values with tabs between them. */
    void row(List<String> values) throws OutputException {
        print(values.stream().map(Printable::line).collect(Collectors.joining("\t", "", "\n")));
    }

    /** Prints a line that says what was done, unless the user asked for quiet. */
    void summary(String line) throws OutputException {
        if (!quiet) {
            result(line);
        }
    }

    /** Prints text of our own as it is. */
    void print(String text) throws OutputException {
        clearProgress();
        try {
            out.write(text);
        } catch (IOException e) {
            throw closed(e);
        }
    }

    void flush() throws OutputException {
        clearProgress();
        try {
            out.flush();
        } catch (IOException e) {
            throw closed(e);
        }
    }

    /** Lost frames are reported even when quiet, and set the exit code. */
    void warn(Warning warning) {
        boolean lost = warning.kind() == Warning.Kind.FRAMES_LOST;
        raise(lost ? ExitCode.FRAMES_LOST : ExitCode.DONE);
        if (lost || !quiet) {
            diagnostic("warning: " + Advice.of(warning));
        }
    }

    void error(String message, ExitCode code) {
        diagnostic("error: " + message);
        raise(code);
    }

    void fail(Throwable failure) {
        ExitCode code = ExitCode.of(failure);
        if (code == ExitCode.BUG) {
            error("internal failure (" + failure + "); please report it with what --debug prints", code);
        } else if (code == ExitCode.INTERRUPTED) {
            // The shutdown hook has said so.
            raise(code);
        } else {
            error(Advice.of(failure), code);
        }
        if (debug) {
            failure.printStackTrace(err);
            err.flush();
        }
    }

    /** Prints a line beside the results, unless the user asked for quiet. */
    void aside(String line) {
        if (!quiet) {
            diagnostic(line);
        }
    }

    void raise(ExitCode code) {
        exitCode = exitCode.orWorse(code);
    }

    ExitCode exitCode() {
        return exitCode;
    }

    private void diagnostic(String line) {
        clearProgress();
        err.print(Printable.line(line) + "\n");
        err.flush();
    }

    private void clearProgress() {
        if (progress instanceof ProgressBar bar) {
            bar.clear();
        }
    }

    private static OutputException closed(IOException cause) {
        return new OutputException(null, "standard output cannot be written: " + cause.getMessage(), cause);
    }
}
