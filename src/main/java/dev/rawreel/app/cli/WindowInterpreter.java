package dev.rawreel.app.cli;

import dev.rawreel.Conversion;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.app.view.Interpreter;
import dev.rawreel.model.Options;
import dev.rawreel.model.Progress;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Lends the window the parser and the commands. */
public final class WindowInterpreter implements Interpreter {

    @Override
    public Options reading(List<String> options) throws RefusedException {
        return ((InfoCommand) Commands.of(Stream.concat(Stream.of("info", "FILE"), options.stream())
                        .toList()))
                .reading();
    }

    @Override
    public Conversion conversion(List<String> words, Recording input) throws RefusedException {
        Subcommand command = Commands.of(words);
        if (command instanceof PrepareCommand prepare) {
            return prepare.setUp(paths -> Rawreel.convert(input), silent());
        }
        return command instanceof NormalizeCommand normalize
                ? normalize.setUp(silent())
                : ((ConvertCommand) command).setUp(paths -> Rawreel.convert(input), silent());
    }

    @Override
    public int run(List<String> words, Writer printed, Progress progress) {
        return Main.run(words.toArray(String[]::new), new Console(printed, progress))
                .code();
    }

    @Override
    public String describe(Recording recording) throws IOException {
        StringWriter text = new StringWriter();
        InfoCommand.printText(ModelFields.of(recording), new Console(text, Progress.NONE));
        return text.toString();
    }

    @Override
    public String explain(Throwable failure, UnaryOperator<String> naming, List<String> known) {
        return ExitCode.of(failure) == ExitCode.BUG
                ? "internal failure (" + failure + "); please report it"
                : Advice.of(failure, naming, known);
    }

    @Override
    public String explain(Warning warning, UnaryOperator<String> naming, List<String> known) {
        return Advice.of(warning, naming, known);
    }

    private static Console silent() {
        return new Console(Writer.nullWriter(), Progress.NONE);
    }
}
