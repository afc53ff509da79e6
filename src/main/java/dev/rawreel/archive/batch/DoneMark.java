package dev.rawreel.archive.batch;

import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Plan;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.DoneAttribute;
import dev.rawreel.io.StoredFile;
import dev.rawreel.io.job.Sha256;
import dev.rawreel.model.OptionKey.Trait;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The record that an output is complete: a hash of the options and of the state of every file involved, in an extended
 * attribute of the output's first file. Without it, as on a disk that has no such attributes, all bytes are compared.
 */
final class DoneMark {

    private final Plan plan;

    /** The options and the inputs, as they were before they were read. */
    private final String before;

    /** No text describes a program's function. */
    private final boolean isDescribed;

    DoneMark(TreeConverter batch, Request request, Plan plan) {
        this.plan = plan;
        isDescribed = !request.edits().options().has(Edits.MAP);
        Edits edits = request.edits();
        Target target = request.target();
        before = Arrays.asList(
                        DoneMark.class.getPackage().getImplementationVersion(),
                        batch.reading().only(key -> !key.has(Trait.INCIDENTAL)),
                        batch.options().forceBayer(),
                        request.reversible(),
                        edits.options().only(key -> key.has(Trait.CHANGES_SAMPLES)),
                        edits.scaling(),
                        edits.metadata().apply(plan.inputs().frames().metadata()),
                        Arrays.asList(
                                target.format(),
                                target.encoding(),
                                new TreeMap<>(target.settings()),
                                target.fields(),
                                target.lossy()),
                        plan.inputs().recordings().stream()
                                .map(StoredFile::fileName)
                                .toList(),
                        plan.inputs().paths().stream()
                                .map(input -> DiskFile.of(input).stamp())
                                .toList())
                .toString();
    }

    /** @param outputs the files of the set that exist */
    boolean isSet(List<Path> outputs) {
        return isDescribed && DoneAttribute.has(plan.files().get(0), value(outputs));
    }

    void set(List<Path> outputs) {
        DoneAttribute.set(plan.files().get(0), value(outputs));
    }

    private String value(List<Path> outputs) {
        StringBuilder state = new StringBuilder(before);
        Stream.concat(outputs.stream(), plan.sideFiles().keySet().stream())
                .map(DiskFile::of)
                .forEach(file -> state.append(List.of(file.fileName(), file.length(), file.modified())));
        return Sha256.of(state.toString().getBytes(StandardCharsets.UTF_8));
    }
}
