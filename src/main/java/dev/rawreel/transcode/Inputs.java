package dev.rawreel.transcode;

import dev.rawreel.edit.Joined;
import dev.rawreel.edit.Relabeled;
import dev.rawreel.format.FrameSource;
import dev.rawreel.io.Failures;
import dev.rawreel.io.Unpacker;
import dev.rawreel.model.InputException;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import dev.rawreel.registry.ForeignFiles;
import dev.rawreel.registry.Formats;
import dev.rawreel.registry.OpenFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The open files of one conversion, and their frames joined in order. */
public final class Inputs implements Closeable {

    /** With more files than this, each gives up its handle between reads. */
    public static final int MOST_HANDLES = 32;

    private final List<OpenFile> files;
    private final List<Path> paths;
    private final FrameSource frames;

    private Inputs(List<OpenFile> files, List<Path> paths, FrameSource frames) {
        this.files = files;
        this.paths = paths;
        this.frames = frames;
    }

    /** Frames that come from no file. */
    public static Inputs of(FrameSource frames) {
        return new Inputs(List.of(), List.of(), frames);
    }

    /** Takes over open files, which lie at or in these paths. */
    public static Inputs of(List<OpenFile> files, List<Path> paths, ReadOptions options) throws IOException {
        List<FrameSource> parts = new ArrayList<>();
        for (OpenFile file : files) {
            file.requireFrames();
            parts.add(Relabeled.withOverrides(file.reader(), options));
        }
        return new Inputs(files, paths, Joined.of(parts));
    }

    /** Opens files that must each have a frame. A folder stands for the recordings in it, in natural order. */
    public static Inputs open(List<Path> given, ReadOptions options) throws IOException {
        List<Path> expanded = new ArrayList<>();
        for (Path path : given) {
            expanded.addAll(Files.isDirectory(path) ? recordingsIn(path, options) : List.of(path));
        }
        List<OpenFile> files = new ArrayList<>();
        try {
            List<Path> paths = new ArrayList<>();
            for (Path path : expanded) {
                OpenFile file = OpenFile.open(path, options);
                files.add(file);
                paths.add(Unpacker.fileOf(path));
                paths.addAll(file.reader().companions());
                if (expanded.size() > MOST_HANDLES) {
                    file.reader().source().park();
                }
            }
            return of(files, paths, options);
        } catch (IOException | RuntimeException | Error e) {
            files.forEach(OpenFile::close);
            throw e;
        }
    }

    public List<OpenFile> files() {
        return files;
    }

    /** Every file on disk that is being read. */
    public List<Path> paths() {
        return paths;
    }

    public FrameSource frames() {
        return frames;
    }

    /** The readers' warnings. One that many files share is given once. */
    public List<Warning> warnings() {
        Map<Warning, List<String>> names = new LinkedHashMap<>();
        for (OpenFile file : files) {
            for (Warning warning : file.reader().findings().warnings()) {
                names.computeIfAbsent(warning, first -> new ArrayList<>())
                        .add(file.reader().name());
            }
        }
        List<Warning> warnings = new ArrayList<>();
        names.forEach((warning, sharing) -> {
            // Each damaged file is named, since each needs looking at.
            boolean listsAll = warning.kind() == Warning.Kind.FRAMES_LOST || sharing.size() == 1;
            String who =
                    listsAll ? String.join(", ", sharing) : sharing.get(0) + " and " + (sharing.size() - 1) + " more";
            warnings.add(new Warning(warning.kind(), who + ": " + warning.message()));
        });
        return warnings;
    }

    @Override
    public void close() {
        files.forEach(OpenFile::close);
    }

    /** A file with a recording's extension is kept even if it is rubbish, so that a frame cannot go missing unseen. */
    private static List<Path> recordingsIn(Path folder, ReadOptions options) throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path file : entries) {
                if (Files.isRegularFile(file)
                        && !String.valueOf(file.getFileName()).startsWith(".")
                        && (Formats.unpacker(options).list(file).equals(List.of("")) || ForeignFiles.isSuspect(file))) {
                    found.add(file);
                }
            }
        } catch (FileSystemException e) {
            throw new InputException(folder + ": cannot be read: " + Failures.describe(e), e);
        }
        if (found.isEmpty()) {
            throw new InputException(folder + ": holds no recordings; batch also looks into its subfolders");
        }
        return NaturalOrder.sort(found);
    }
}
