package dev.rawreel.app.cli;

import dev.rawreel.Rawreel;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The {@code rawreel} command. */
public final class Main {

    private static volatile boolean finished;

    private Main() {}

    public static void main(String[] given) {
        String[] args = WindowsArguments.recover(given);
        if (args.length == 0 || !args[0].equals("view")) {
            System.setProperty("java.awt.headless", "true");
        }
        // The FITS library logs remarks that are not for users; naming a class that configures nothing gives it no
        // handler.
        System.setProperty("java.util.logging.config.class", Object.class.getName());
        // Each of these spares picocli a search by reflection, for types and for Groovy, at every start.
        System.setProperty("picocli.converters.excludes", ".*");
        System.setProperty("picocli.disable.closures", "true");
        // System.out would swallow the error of a closed pipe.
        Writer out = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charsetOf("stdout")));
        PrintWriter err =
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), charsetOf("stderr")));
        String terminal = System.getProperty("rawreel.terminal");
        Console console = new Console(
                out,
                outputIsTerminal() ? null : new FileOutputStream(FileDescriptor.out),
                err,
                terminal == null ? hasConsole() : Boolean.parseBoolean(terminal));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!finished) {
                Rawreel.cancelAll();
                console.error("interrupted; no unfinished output is kept", ExitCode.INTERRUPTED);
            }
        }));
        ExitCode code = run(args, console);
        finished = code != ExitCode.INTERRUPTED;
        System.exit(code.code());
    }

    /** Runs a command line within this process, and returns its exit code. */
    public static int run(String[] args, Writer out, PrintWriter err) {
        return run(args, new Console(out, null, err, false)).code();
    }

    static ExitCode run(String[] args, Console console) {
        try {
            Optional<Subcommand> command = Commands.parse(args, console);
            if (command.isPresent()) {
                console.configure(
                        command.get().quiet.isOn(), command.get().debug.isOn());
                command.get().run(console);
            }
            console.flush();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            console.fail(e);
        }
        return console.exitCode();
    }

    /** JDK 22 to 24 give a console even to a pipe, and have a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        try {
            return System.console() != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(System.console());
        } catch (ReflectiveOperationException beforeJdk22) {
            return true;
        }
    }

    /** The launcher knows. Without it, Java 17 gives only a terminal an encoding of its own. */
    private static boolean outputIsTerminal() {
        String known = System.getProperty("rawreel.terminal.out");
        return known == null
                ? System.getProperty("sun.stdout.encoding") != null || hasConsole()
                : Boolean.parseBoolean(known);
    }

    /** A Windows console has its own code page. Files, pipes and every other terminal get UTF-8. */
    private static Charset charsetOf(String stream) {
        String name = System.getProperty("sun." + stream + ".encoding", System.getProperty(stream + ".encoding", ""));
        return name.matches("(?i)(cp|ms)\\d+") && hasConsole() && Charset.isSupported(name)
                ? Charset.forName(name)
                : StandardCharsets.UTF_8;
    }
}
