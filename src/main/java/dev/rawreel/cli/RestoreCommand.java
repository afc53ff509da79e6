package dev.rawreel.cli;

import dev.rawreel.batch.Shard;
import dev.rawreel.batch.TreeRestorer;
import dev.rawreel.model.OutputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import dev.rawreel.workflow.Restorer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rawreel restore}. */
@Command(
        name = "restore",
        description =
                "Rebuild the original of a reversible conversion, byte for byte, with its time and side files, and check its SHA-256.",
        footer = {"  rawreel restore archive/shot.cine shot.cine", "  rawreel restore archive shots"})
final class RestoreCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "CONVERTED",
            description = "The converted file, with CONVERTED.restore beside it. A series is named with %%04d."
                    + " A folder is restored as a whole tree, with copies of its other files.")
    Path converted = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description =
                    "The original's new name, with %%04d if several were joined; or a folder, in which originals get their old names.")
    Path output = Path.of("");

    @Mixin
    ShardFlag part = new ShardFlag();

    @Mixin
    ForceFlag force = new ForceFlag();

    @Mixin
    JobFlags work = new JobFlags();

    @Override
    void run(Console console) throws IOException {
        Report report = new Report(console);
        if (Files.isDirectory(converted)) {
            new TreeRestorer(converted, output, part.shard, force.given, work.job(console), report).run();
            return;
        }
        if (!part.shard.equals(Shard.WHOLE)) {
            throw new RefusedException(converted + ": is not a folder, so --shard has nothing to split");
        }
        for (Restorer.Restored file :
                new Restorer(force.given, work.job(console), console::warn).restore(converted, output)) {
            report.restored(file);
        }
    }

    private record Report(Console console) implements TreeRestorer.Listener {
        @Override
        public void restored(Restorer.Restored file) throws OutputException {
            console.summary(file.file() + ": " + (file.written() ? "" : "already there, ")
                    + file.print().length() + " bytes, with the original's SHA-256 "
                    + file.print().sha256());
            console.flush();
        }

        @Override
        public void copied(Path file, boolean written) throws OutputException {
            console.summary(file + (written ? ": copied" : ": already there"));
        }

        @Override
        public void warn(Warning warning) {
            console.warn(warning);
        }

        @Override
        public void failed(RawreelException cause) {
            console.fail(cause);
        }
    }
}
