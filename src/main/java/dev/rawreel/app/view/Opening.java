package dev.rawreel.app.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Opens files one after the other in the background, and then names those that failed. */
record Opening(Workspace workspace, StatusBar status, Consumer<Path> opened) {

    void open(List<Path> paths) {
        open(paths.iterator(), new ArrayList<>());
    }

    private void open(Iterator<Path> rest, List<String> failures) {
        if (!rest.hasNext()) {
            status.warn(String.join("\n", failures));
            return;
        }
        Path path = rest.next().toAbsolutePath();
        status.say("Opening " + path);
        Tasks.run(
                () -> OpenedFile.open(path),
                file -> {
                    workspace.add(file);
                    opened.accept(path);
                    open(rest, failures);
                },
                failure -> {
                    failures.add(Widgets.plain(
                            workspace.interpreter().explain(failure, option -> "--" + option, List.of())));
                    open(rest, failures);
                });
    }
}
