package dev.rawreel.convert.edit;

import dev.rawreel.format.Findings;
import dev.rawreel.model.Measurement;
import dev.rawreel.model.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts frames by what is wrong with them, for a warning. */
final class FlawCounts {
    static final String ABSENT = "without the planet";
    static final String CUT = "with it cut by the edge";
    static final String JUMPED = "that jump too far or do not match the others";

    private final Map<String, Integer> counts = new LinkedHashMap<>();

    static String words(Measurement.Flaw flaw) {
        return switch (flaw) {
            case DIMMED -> "dimmed, as by cloud";
            case TORN -> "torn";
            case BLANKED -> "partly blanked";
        };
    }

    void add(String cause) {
        counts.merge(cause, 1, Integer::sum);
    }

    /** Says nothing if no frame was counted. */
    void warn(Findings findings, int frames, String fate) {
        int sum = counts.values().stream().mapToInt(Integer::intValue).sum();
        if (sum > 0) {
            List<String> causes = counts.entrySet().stream()
                    .map(cause -> cause.getValue() + " " + cause.getKey())
                    .toList();
            int last = causes.size() - 1;
            findings.warn(
                    Warning.Kind.NOTICE,
                    sum + " of " + frames + " frames " + fate + ": "
                            + (last == 0 ? "" : String.join(", ", causes.subList(0, last)) + ", and ")
                            + causes.get(last));
        }
    }
}
