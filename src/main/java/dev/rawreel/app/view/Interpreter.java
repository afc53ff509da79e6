package dev.rawreel.app.view;

import dev.rawreel.Conversion;
import dev.rawreel.Recording;
import dev.rawreel.model.Options;
import dev.rawreel.model.Progress;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The command line, as the window needs it. The window puts words together, shows them, and hands them over.
 * The words are those after {@code rawreel}.
 */
public interface Interpreter {

    Options reading(List<String> options) throws RefusedException;

    /** What a {@code convert}, {@code prepare} or {@code normalize} sets up. Its input is open already, and keeps what is measured of it. */
    Conversion conversion(List<String> words, Recording input) throws RefusedException;

    /** Runs any command, and returns its exit code. */
    int run(List<String> words, Writer printed, Progress progress);

    /** What {@code info} prints. */
    String describe(Recording recording) throws IOException;

    /**
     * With its remedy.
     *
     * @param naming gives the words for an option, which may come with a value
     * @param known the files that need not be named
     */
    String explain(Throwable failure, UnaryOperator<String> naming, List<String> known);

    String explain(Warning warning, UnaryOperator<String> naming, List<String> known);
}
