package dev.rawreel.app.view;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.prefs.Preferences;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JMenu;

/** The files that were opened last, kept among the user's Java preferences. */
final class RecentFiles {
    private static final int MOST = 10;

    private final Preferences store = Preferences.userRoot().node("dev/rawreel/recent");
    private final JMenu menu;
    private final Consumer<List<Path>> open;

    RecentFiles(JMenu menu, Consumer<List<Path>> open) {
        this.menu = menu;
        this.open = open;
        fill();
    }

    void add(Path file) {
        if (file.toString().length() <= Preferences.MAX_VALUE_LENGTH
                && Widgets.plain(file).equals(file.toString())) {
            save(Stream.concat(Stream.of(file), files().stream()).distinct().toList());
        }
    }

    List<Path> files() {
        List<Path> files = new ArrayList<>();
        for (int i = 0; i < MOST; i++) {
            try {
                Optional.of(store.get(Integer.toString(i), ""))
                        .filter(name -> !name.isEmpty())
                        .map(Path::of)
                        .ifPresent(files::add);
            } catch (InvalidPathException ignored) {
                // It was stored under another locale.
            }
        }
        return files;
    }

    private void save(List<Path> files) {
        IntStream.range(0, MOST)
                .forEach(i -> store.put(
                        Integer.toString(i), i < files.size() ? files.get(i).toString() : ""));
        fill();
    }

    private void fill() {
        menu.removeAll();
        for (Path file : files()) {
            // An absolute path never starts with an HTML tag.
            menu.add(Widgets.plain(file.toAbsolutePath())).addActionListener(event -> open.accept(List.of(file)));
        }
        menu.setEnabled(menu.getItemCount() > 0);
        menu.addSeparator();
        menu.add("Clear this list").addActionListener(event -> save(List.of()));
    }
}
