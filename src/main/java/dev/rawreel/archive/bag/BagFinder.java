package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.format.registry.Locator;
import dev.rawreel.io.text.Plurals;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import dev.rawreel.model.RefusedException;
import dev.rawreel.model.Warning;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Finds the bags in a folder, tar or zip, and the one around a folder. No bag may pass for a plain tree, which checks less. */
public final class BagFinder {
    private BagFinder() {}

    /** The folders of the bags that lie in no other one. */
    static List<String> bagsIn(Tree tree, boolean othersToo) {
        SortedSet<String> folders = new TreeSet<>();
        for (String path : tree.files().toList()) {
            String above = Spelling.parent(Spelling.parent(path));
            String inBag = Spelling.from(above, path);
            if (inBag.equals(TagFiles.INVENTORY) || inBag.equals(TagFiles.GUIDE) || Journal.isJournal(inBag)) {
                folders.add(above);
            }
            if (othersToo
                    && Spelling.name(path).equals(TagFiles.DECLARATION)
                    && tree.is(Spelling.child(Spelling.parent(path), TagFiles.DATA), Tree.Kind.FOLDER)) {
                folders.add(Spelling.parent(path));
            }
        }
        return folders.stream()
                .filter(folder ->
                        folders.stream().noneMatch(other -> !other.equals(folder) && Spelling.isWithin(folder, other)))
                .toList();
    }

    /** What lies outside some bags, but for the twins that macOS adds. */
    static Tree without(Tree tree, List<String> bags) {
        return bags.isEmpty()
                ? tree
                : tree.without(
                        path -> Tree.isMacTwin(path) || bags.stream().anyMatch(bag -> Spelling.isWithin(path, bag)));
    }

    /** The part of a bag that a folder of its payload holds. */
    static Optional<Bag> around(Path path, Locator locator) throws IOException {
        Path folder = Files.isDirectory(path) ? path.toRealPath() : path;
        Optional<Path> outermost = Optional.empty();
        for (Path above = folder; above != null; above = above.getParent()) {
            if (above.endsWith(TagFiles.DATA)
                    && (exists(above.resolveSibling(TagFiles.DECLARATION), locator)
                            || exists(above.resolveSibling(TagFiles.INVENTORY), locator))) {
                outermost = Optional.of(above);
            }
        }
        if (outermost.isEmpty() || exists(path, locator)) {
            return Optional.empty();
        }
        Path root = outermost.get().resolveSibling("");
        String place = Spelling.ROOT;
        for (Path above = folder; above != null && above.startsWith(outermost.get()); above = above.getParent()) {
            place = Spelling.child(Spelling.nameOf(above), place);
        }
        Optional<Tree> tree = Tree.at(root, locator);
        if (tree.isEmpty() || tree.get().find(place).isEmpty()) {
            return Optional.empty();
        }
        Bag bag = new BagReader(path, tree.get()).checked();
        String wanted = bag.spelled(place);
        return Optional.of(
                place.equals(TagFiles.DATA)
                        ? bag
                        : bag.below(bag.inventory()
                                .ofKind(Entry.Kind.FOLDER)
                                .filter(entry -> entry.stored().isEmpty()
                                        ? wanted.equals(TagFiles.DATA + "/" + entry.path())
                                        : wanted.equals(bag.spelled(entry.lead())))
                                .findFirst()
                                .orElseThrow(
                                        () -> new InputException(path, "is no folder that the bag " + root + " lists"))
                                .path()));
    }

    /**
     * The bag that a path names, holds or lies in, or else its tree of converted files. Refuses to choose among several.
     *
     * @param output a folder that is no part of it
     */
    public static Bag open(Path path, List<Path> output, Locator locator, Consumer<Warning> warnings)
            throws IOException {
        Optional<Bag> around = around(path, locator);
        if (around.isPresent()) {
            return around.get();
        }
        Tree tree = Files.isDirectory(path)
                ? Tree.of(path, output)
                : Tree.at(path, locator)
                        .orElseThrow(() -> new InputException(
                                path, (Files.exists(path) ? "is no folder, tar or zip" : "no such file or folder")));
        List<String> bags = bagsIn(tree, true);
        List<String> others = without(tree, bags).files().toList();
        // A batch copied a bag in its source like any other folder.
        if (bags.isEmpty() || others.stream().anyMatch(file -> file.endsWith(IdentifiedFile.RESTORE_SUFFIX))) {
            return new BatchTree(Files.isDirectory(path) ? tree : withoutTop(tree)).toBag(path);
        }
        if (bags.size() > 1 || (!others.isEmpty() && Files.isDirectory(path))) {
            throw new RefusedException(
                    RefusedException.Reason.AMBIGUOUS_INPUT,
                    path,
                    "holds more than one bag, or a bag and other files; name a bag, as in " + path + File.separator
                            + bags.get(0));
        }
        if (!others.isEmpty()) {
            warnings.accept(
                    new Warning(Warning.Kind.NOTICE, Plurals.firstOf(others) + " lies beside the bag, and is left out")
                            .about(path));
        }
        return new BagReader(path, tree.below(bags.get(0))).checked();
    }

    /** Whether a path is a folder, or a tar or zip with a bag in it, or a folder in one. */
    public static boolean isCollection(Path path, Locator locator) throws IOException {
        return Files.isDirectory(path)
                || Tree.at(path, locator)
                        .filter(tree ->
                                !Files.exists(path) || !bagsIn(tree, true).isEmpty())
                        .isPresent();
    }

    /** A tar or zip mostly has one folder that holds all. */
    private static Tree withoutTop(Tree tree) {
        List<String> tops = tree.paths().stream()
                .filter(path -> !Tree.isMacTwin(path) && !path.contains("/"))
                .toList();
        return tops.size() == 1 && Spelling.isPath(tops.get(0)) && tree.is(tops.get(0), Tree.Kind.FOLDER)
                ? tree.below(tops.get(0))
                : tree;
    }

    private static boolean exists(Path file, Locator locator) throws RawreelException {
        try {
            return locator.file(file).exists();
        } catch (InputException noArchive) {
            return false;
        }
    }
}
