package dev.rawreel.convert;

import dev.rawreel.convert.prepare.MosaicEvidence;
import dev.rawreel.format.registry.OpenFile;
import dev.rawreel.model.Frame;
import dev.rawreel.model.InputException;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the reading options that an input contradicts, or that mean nothing to it. */
final class GivenOptions {
    private GivenOptions() {}

    static List<Warning> doubts(List<OpenFile> files, Options options) throws IOException {
        List<Warning> warnings = new ArrayList<>();
        if (options.has(ReadOptions.BYTE_ORDER)
                && !files.isEmpty()
                && files.stream().noneMatch(file -> file.format().readOptions().contains(ReadOptions.BYTE_ORDER))) {
            warnings.add(
                    new Warning(Warning.Kind.NOTICE, "the given byte order is ignored, since only SER leaves it open")
                            .about(files.get(0).reader().name()));
        }
        String given = options.get(ReadOptions.BAYER)
                .map(color -> color.toString().replace("bayer-", ""))
                .orElse("");
        for (OpenFile file : files.subList(
                0, MosaicEvidence.ALL.contains(given) ? Math.min(files.size(), Inputs.MOST_HANDLES) : 0)) {
            try {
                Frame first = file.reader().frame(0);
                String allowed = first.shape().channels() == 1
                                && !first.shape().sampleType().isComplex()
                        ? MosaicEvidence.patterns(first)
                        : given;
                if (!allowed.contains(given)) {
                    warnings.add(new Warning(
                                    Warning.Kind.NOTICE,
                                    "its pixels have their greens on the other diagonal than " + given
                                            + ", so the colours will be wrong",
                                    Optional.of("bayer " + allowed))
                            .about(file.reader().name()));
                }
            } catch (InputException unreadable) {
                // Whoever reads that frame will hear of it.
            }
        }
        return warnings;
    }
}
