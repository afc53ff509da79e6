package dev.rawreel.bag;

import dev.rawreel.io.StoredFile;
import dev.rawreel.job.Job;
import dev.rawreel.job.Sha256;
import dev.rawreel.model.Fingerprint;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Checks a bag's tag files against their manifest and the inventory. */
final class TagCheck {
    private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64})\\s+\\*?(.+)");
    private static final List<String> REQUIRED =
            List.of(TagFiles.DECLARATION, TagFiles.INFO, TagFiles.MANIFEST, TagFiles.INVENTORY, TagFiles.GUIDE);

    private TagCheck() {}

    /** What is wrong, by the path of each file. */
    static Map<String, String> faults(Function<String, StoredFile> files, SourceInventory inventory)
            throws IOException {
        Map<String, String> faults = new TreeMap<>();
        Map<String, String> expected = new TreeMap<>();
        List<String> lines = TagFiles.read(files.apply(TagFiles.TAG_MANIFEST));
        lines.stream()
                .map(LINE::matcher)
                .filter(line -> line.matches() && Spelling.isPath(line.group(2)))
                .forEach(line -> expected.put(line.group(2), line.group(1).toLowerCase(Locale.ROOT)));
        if (expected.size() < lines.size() || !expected.keySet().containsAll(REQUIRED)) {
            faults.put(TagFiles.TAG_MANIFEST, faultOf(files.apply(TagFiles.TAG_MANIFEST)));
        }
        SortedMap<String, Fingerprint> payload = inventory.payload();
        String manifest = Sha256.of(TagFiles.manifest(payload));
        if (!Objects.requireNonNullElse(expected.put(TagFiles.MANIFEST, manifest), manifest)
                .equals(manifest)) {
            faults.put(TagFiles.TAG_MANIFEST, faultOf(files.apply(TagFiles.TAG_MANIFEST)));
        }
        for (Map.Entry<String, String> each : expected.entrySet()) {
            StoredFile file = files.apply(each.getKey());
            if (!file.exists() || !Sha256.fingerprint(file, Job.INLINE).sha256().equals(each.getValue())) {
                faults.put(each.getKey(), faultOf(file));
            }
        }
        if (!TagFiles.read(files.apply(TagFiles.INFO)).contains(TagFiles.oxum(payload))) {
            faults.put(TagFiles.INFO, faultOf(files.apply(TagFiles.INFO)));
        }
        return faults;
    }

    private static String faultOf(StoredFile file) {
        return file.exists() ? "altered" : "missing";
    }
}
