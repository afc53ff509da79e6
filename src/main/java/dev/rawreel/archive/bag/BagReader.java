package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.format.registry.Formats;
import dev.rawreel.format.registry.IdentifiedFile;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.unpack.Compression;
import dev.rawreel.model.Fingerprint;
import dev.rawreel.model.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** Puts together what a bag's inventory, manifests and journals say. Damage to any of them costs only what it hides. */
final class BagReader {
    private final Path path;
    private final Tree tree;
    private final boolean ours;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Manifest> otherManifests = new ArrayList<>();
    private final Set<String> journaled = new HashSet<>();
    private final Set<String> undecided = new HashSet<>();
    private final SourceInventory inventory;
    private final Optional<Fault> damage;
    private boolean unfinished;

    BagReader(Path path, Tree tree) throws IOException {
        this.path = path;
        this.tree = tree;
        // A journal is deleted only after an inventory has its entries, so they are read in this order.
        List<Entry> noted = new ArrayList<>();
        for (String file : tree.files().filter(Journal::isJournal).toList()) {
            noted.addAll(Journal.read(tree, file));
            unfinished = true;
        }
        StoredFile file = tree.file(TagFiles.INVENTORY);
        boolean lost = !file.exists() && TagFiles.hadInventory(tree);
        ours = file.exists() || lost || unfinished;
        try (InputStream in = file.exists() ? file.stream() : InputStream.nullInputStream()) {
            InventoryText.Parsed parsed = InventoryText.parse(in, file.name());
            inventory = parsed.inventory();
            damage = file.exists()
                    ? parsed.damage().map(how -> Fault.altered(file.name(), how))
                    : Optional.of(Fault.missing(file.name(), "")).filter(any -> lost);
        }
        // A restore file that was missing when the inventory was rewritten may be back, so these are imported again.
        inventory.ofKind(Entry.Kind.FILE).filter(Entry::isUndecided).toList().forEach(entry -> {
            inventory.remove(entry);
            undecided.addAll(entry.places());
        });
        readManifests();
        if (!noted.isEmpty()) {
            Journal.replay(noted, inventory, tree);
        }
        noted.forEach(entry -> journaled.addAll(entry.places()));
    }

    /** What is wrong with the inventory. */
    Optional<Fault> damage() {
        return damage;
    }

    /** The places whose content may be newer than the manifests. */
    Set<String> journaled() {
        return journaled;
    }

    /** Without a look at the other tag files, or for added files. */
    Bag unchecked() {
        return new Bag(
                path,
                tree,
                ours ? Bag.Origin.RAWREEL : Bag.Origin.OTHER_PROGRAM,
                inventory,
                Spelling.ROOT,
                otherManifests.stream()
                        .map(manifest -> manifest.without(journaled))
                        .toList(),
                faults);
    }

    /** What is wrong with the tag files, as they were before any unfinished run. */
    List<Fault> tagFaults() throws IOException {
        Map<String, Fault> byFile = new TreeMap<>();
        Stream.of(damage.stream().toList(), faults, TagCheck.faults(tree, inventory, ours))
                .flatMap(List::stream)
                .forEach(fault -> byFile.putIfAbsent(fault.file(), fault));
        return List.copyOf(byFile.values());
    }

    Bag checked() throws IOException {
        Bag bag = unchecked();
        List<Fault> all = new ArrayList<>(unfinished ? damage.stream().toList() : tagFaults());
        Set<String> listed =
                inventory.payload().keySet().stream().map(bag::spelled).collect(Collectors.toSet());
        for (String file : tree.files().toList()) {
            if (Journal.isJournal(file)) {
                all.add(Fault.missing(
                        tree.file(file).name(), "the end of this run, which has not finished; archive again"));
            } else if (Spelling.isWithin(file, TagFiles.DATA) && !listed.contains(file)) {
                all.add(new Fault(tree.file(file).name(), Verdict.Status.ADDED, "the bag does not list it"));
            }
        }
        tree.incompleteness()
                .ifPresent(how ->
                        all.add(Fault.missing(path.toString(), "what follows, since the archive " + how.problem())));
        return new Bag(path, tree, bag.origin(), inventory, Spelling.ROOT, bag.otherManifests(), all);
    }

    /** Checks that each manifest lists every stored file, and imports the files that only a manifest lists. */
    private void readManifests() throws IOException {
        Map<String, Fingerprint> payload = new HashMap<>();
        inventory
                .payload()
                .forEach((place, content) -> payload.put(tree.find(place).orElse(place), content));
        Map<String, String> sha256 = Map.of();
        Set<String> unlisted = new TreeSet<>();
        List<Manifest> manifests = Manifest.ofBag(tree, false);
        for (Manifest manifest : manifests) {
            Map<String, String> hashes = manifest.hashes();
            boolean own = manifest.path().equals(TagFiles.MANIFEST);
            if (!manifest.sound()
                    || !payload.entrySet().stream()
                            .allMatch(file -> own
                                    ? file.getValue().sha256().equals(hashes.get(file.getKey()))
                                    : hashes.containsKey(file.getKey()))) {
                faults.add(Fault.altered(tree.file(manifest.path()).name(), ""));
            }
            hashes.keySet().stream()
                    .filter(place -> !payload.containsKey(place) && place.startsWith(TagFiles.DATA + "/"))
                    .forEach(unlisted::add);
            sha256 = own ? hashes : sha256;
            otherManifests.addAll(own ? List.of() : List.of(manifest));
        }
        if (manifests.isEmpty()) {
            faults.add(Fault.missing(tree.file(TagFiles.MANIFEST).name(), ""));
        }
        importUnlisted(unlisted, payload, sha256, manifests.isEmpty());
    }

    private void importUnlisted(
            Set<String> unlisted, Map<String, Fingerprint> payload, Map<String, String> sha256, boolean noManifest)
            throws IOException {
        boolean whole = ours && damage.isEmpty();
        if (whole) {
            unlisted.removeIf(place -> !tree.is(place, Tree.Kind.FILE) && !undecided.contains(place));
        }
        if (damage.isPresent()) {
            tree.files()
                    .filter(file -> file.startsWith(TagFiles.DATA + "/") && !payload.containsKey(file) && noManifest)
                    .forEach(unlisted::add);
        }
        // A restore file that another program has added is only a file, unless it is one of ours that was moved.

        Set<String> known = unlisted.isEmpty()
                ? Set.of()
                : payload.values().stream().map(Fingerprint::sha256).collect(Collectors.toSet());
        List<String> maybeOurs = unlisted.stream()
                .filter(place -> !whole || undecided.contains(place) || known.contains(sha256.get(place)))
                .toList();
        importAll(unlisted, ours ? maybeOurs : List.of(), new Importer(tree, maybeOurs, sha256));
    }

    /** @param ourOwn the places among them that rawreel may have filled */
    private void importAll(Set<String> places, List<String> ourOwn, Importer importer) throws IOException {
        Map<String, String> folders = new HashMap<>(Map.of(TagFiles.DATA, Spelling.ROOT));
        inventory
                .ofKind(Entry.Kind.FOLDER)
                .forEach(folder -> folder.places().forEach(place -> folders.putIfAbsent(place, folder.path())));
        Set<String> pairs = ourOwn.stream()
                .filter(place -> place.endsWith(IdentifiedFile.RESTORE_SUFFIX)
                        && !Formats.ofName(FilenameUtils.removeExtension(place)).isEmpty())
                .collect(Collectors.toSet());
        UnaryOperator<String> pathOf = place -> Spelling.child(
                folders.getOrDefault(Spelling.parent(place), Spelling.from(TagFiles.DATA, Spelling.parent(place))),
                Spelling.name(place));
        for (String place : places) {
            if (!pairs.contains(place + IdentifiedFile.RESTORE_SUFFIX)
                    && (!pairs.contains(place) || importer.restoreFiles().contains(place))) {
                importer.add(place, pathOf.apply(place), inventory);
            }
        }
        // Without its restore file, a normalized file must not pass for its original.
        Set<String> rebuilt = pairs.isEmpty() ? Set.of() : inventory.payload().keySet();
        for (String place : new TreeSet<>(pairs)) {
            String lead = FilenameUtils.removeExtension(place);
            if (!rebuilt.contains(place) && places.contains(lead) && Spelling.isPath(place)) {
                importer.addUndecided(List.of(lead, place), Compression.plainName(pathOf.apply(lead)), inventory);
            }
        }
        // A restore file that gives nothing is then only a file, like its converted ones.
        Set<String> held = places.isEmpty() ? Set.of() : inventory.payload().keySet();
        for (String place : places) {
            if (!held.contains(place) && Spelling.isPath(place)) {
                importer.addCopy(place, Spelling.from(TagFiles.DATA, place), inventory);
            }
        }
        faults.addAll(importer.faults());
    }
}
