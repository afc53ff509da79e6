package dev.rawreel.app.view;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Takes the files that are dropped on the window. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class FileDrop extends TransferHandler {
    private final Consumer<List<Path>> dropped;

    FileDrop(Consumer<List<Path>> dropped) {
        this.dropped = dropped;
    }

    /** Asking for a copy keeps the source from deleting the files, as it would after a move. */
    @Override
    public boolean canImport(TransferSupport transfer) {
        boolean copies = !transfer.isDrop() || (transfer.getSourceDropActions() & COPY) != 0;
        if (transfer.isDrop() && copies) {
            transfer.setDropAction(COPY);
        }
        return copies && transfer.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
    }

    @Override
    public boolean importData(TransferSupport transfer) {
        try {
            List<?> files = (List<?>) transfer.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
            dropped.accept(files.stream().map(file -> ((File) file).toPath()).toList());
            return true;
        } catch (IOException | UnsupportedFlavorException | InvalidPathException e) {
            return false;
        }
    }
}
