package dev.rawreel.app.view;

import java.awt.Component;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JFileChooser;
import javax.swing.filechooser.FileFilter;
import org.jspecify.annotations.Nullable;

/** Asks for files and folders. */
final class FileDialogs {
    private FileDialogs() {}

    static List<Path> recordings(Component parent, @Nullable Path start) {
        JFileChooser chooser = ofRecordings("Open recordings", start);
        chooser.setMultiSelectionEnabled(true);
        return chooser.showOpenDialog(parent) == JFileChooser.APPROVE_OPTION
                ? Stream.of(chooser.getSelectedFiles()).map(File::toPath).toList()
                : List.of();
    }

    static Optional<Path> recording(Component parent, String title, @Nullable Path start) {
        return ask(parent, ofRecordings(title, start), JFileChooser.FILES_ONLY, "Choose");
    }

    static Optional<Path> folder(Component parent, String title, @Nullable Path start) {
        return ask(parent, chooser(title, start), JFileChooser.DIRECTORIES_ONLY, "Choose");
    }

    static Optional<Path> fileOrFolder(Component parent, String title) {
        return ask(parent, chooser(title, null), JFileChooser.FILES_AND_DIRECTORIES, "Choose");
    }

    static Optional<Path> output(Component parent, String title, Path suggested) {
        JFileChooser chooser = chooser(title, suggested.getParent());
        chooser.setSelectedFile(suggested.toFile());
        return ask(parent, chooser, JFileChooser.FILES_ONLY, "Save");
    }

    private static Optional<Path> ask(Component parent, JFileChooser chooser, int mode, String answer) {
        chooser.setFileSelectionMode(mode);
        return chooser.showDialog(parent, answer) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }

    private static JFileChooser chooser(String title, @Nullable Path start) {
        JFileChooser chooser = new JFileChooser((start == null ? Path.of("").toAbsolutePath() : start).toFile());
        chooser.setDialogTitle(title);
        return chooser;
    }

    /** A capture may have any name, so all files stay on offer. */
    private static JFileChooser ofRecordings(String title, @Nullable Path start) {
        JFileChooser chooser = chooser(title, start);
        chooser.setFileFilter(new FileFilter() {
            @Override
            public boolean accept(File file) {
                return file.isDirectory() || Naming.isOfRecording(file.getName());
            }

            @Override
            public String getDescription() {
                return "Recordings";
            }
        });
        return chooser;
    }
}
