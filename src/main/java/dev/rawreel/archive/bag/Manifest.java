package dev.rawreel.archive.bag;

import dev.rawreel.archive.tree.ChecksumLine;
import dev.rawreel.archive.tree.Spelling;
import dev.rawreel.archive.tree.Tree;
import dev.rawreel.io.unpack.Decompressed;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A list of checksums in one algorithm, in any order.
 *
 * @param path its own, in its tree
 * @param hashes by the paths as they are spelled in that tree
 * @param sound whether it has no other lines
 */
record Manifest(String path, Map<String, String> hashes, boolean sound) {
    /** The payload manifests of a bag, or its tag manifests. */
    static List<Manifest> ofBag(Tree bag, boolean tags) throws IOException {
        List<Manifest> all = new ArrayList<>();
        for (String name : List.of("md5", "sha1", "sha224", "sha256", "sha384", "sha512")) {
            String path = (tags ? "tag" : "") + "manifest-" + name + ".txt";
            if (bag.file(path).exists()) {
                all.add(read(bag, path, TagFiles.charsetOf(bag), listed -> placeOf(bag, listed)));
            }
        }
        return all;
    }

    /** Reads no further than the start of a file that is no such list. */
    static Manifest read(Tree tree, String path, Charset charset, UnaryOperator<String> spelling) throws IOException {
        Map<String, String> hashes = new LinkedHashMap<>();
        boolean sound = true;
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(Decompressed.withoutLimit(tree.file(path)).stream(), charset))) {
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                Optional<ChecksumLine> line = ChecksumLine.parse(text);
                line.ifPresent(each -> hashes.put(spelling.apply(each.name()), each.hash()));
                if (line.isEmpty() && hashes.isEmpty() && !sound) {
                    break;
                }
                sound &= line.isPresent() || text.isBlank();
            }
        }
        return new Manifest(path, hashes, sound);
    }

    /** Java's name for the algorithm of a bag's manifest. */
    String algorithm() {
        return path.replaceAll(".*-|\\.txt", "").toUpperCase(Locale.ROOT).replace("SHA", "SHA-");
    }

    /** BagIt escapes line breaks and percent signs, but not every program does. */
    private static String placeOf(Tree bag, String listed) {
        String name = listed.startsWith("./") ? listed.substring(2) : listed;
        return bag.find(Spelling.ofText(name)).orElseGet(() -> {
            String unescaped = Spelling.ofText(
                    name.replace("%0A", "\n").replace("%0D", "\r").replace("%25", "%"));
            return bag.find(unescaped).orElse(unescaped);
        });
    }

    Manifest without(Set<String> places) {
        Map<String, String> rest = new HashMap<>(hashes);
        rest.keySet().removeAll(places);
        return new Manifest(path, rest, sound);
    }
}
