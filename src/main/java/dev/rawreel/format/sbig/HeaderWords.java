package dev.rawreel.format.sbig;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An SBIG header for people: each parameter with its unit, and the coded ones in words. */
final class HeaderWords {

    private static final char FIRST_STEP = '@';

    /** The processing step for each character from {@code @} to {@code w}. */
    private static final List<String> STEPS = List.of(
            "changed before the history began",
            "co-added",
            "scaled linearly",
            "cropped",
            "dark subtracted",
            "cool pixels removed",
            "flat-fielded",
            "smoothed",
            "sharpened",
            "pseudo flat-fielded",
            "posterized",
            "warm pixels removed",
            "flipped horizontally",
            "flipped vertically",
            "zoomed by interpolation",
            "over 40 steps",
            "scaled logarithmically",
            "pixels combined",
            "auto dark subtracted",
            "zoomed by replication",
            "clipped and filled",
            "made 8-bit logarithmic",
            "two colours merged",
            "three colours merged",
            "shifted and filled",
            "inverted",
            "sharpened (unipolar)",
            "sharpened (one-sided)",
            "history codes modernized",
            "resampled to square pixels",
            "averaged",
            "constant added",
            "multiplied by a constant",
            "enlarged 2x",
            "reduced 2x",
            "column or row repaired",
            "adaptive dark subtracted",
            "pseudo 3D",
            "auto dark with hot pixels removed",
            "hot pixels subtracted",
            "deconvolved",
            "median filtered",
            "saturation level set",
            "digitally developed",
            "rotated",
            "uncooled drift scan mended",
            "ME spikes mended",
            "blooming mended",
            "gradient removed",
            "one colour extracted",
            "luminance extracted",
            "rotated clockwise",
            "rotated anticlockwise",
            "median of three",
            "rotated 180 degrees",
            "raw single-shot colour");

    private HeaderWords() {}

    static Map<String, Object> describe(SbigHeader header) {
        Map<String, Object> fields = new LinkedHashMap<>();
        Map<String, Object> units = new LinkedHashMap<>();
        fields.put("Camera", header.decode(header.camera()));
        for (Parameter parameter : header.values().keySet()) {
            Optional<Double> number = parameter.isText() ? Optional.empty() : header.number(parameter);
            fields.put(parameter.key(), number.isPresent() ? number.get() : header.text(parameter));
            if (!parameter.unit().isEmpty()) {
                units.put(parameter.key(), parameter.unit());
            }
        }
        header.extras().forEach((key, value) -> fields.put(header.decode(key), header.decode(value)));
        fields.put("History_in_words", history(header.text(Parameter.HISTORY)));
        fields.put(
                "Exposure_state_in_words",
                exposureState(
                        header.number(Parameter.EXPOSURE_STATE).orElse(0.0).intValue()));
        fields.put("Units", units);
        return fields;
    }

    static List<String> history(String letters) {
        List<String> steps = new ArrayList<>();
        for (char letter : letters.replace("0", "").toCharArray()) {
            int index = letter - FIRST_STEP;
            steps.add(index >= 0 && index < STEPS.size() ? STEPS.get(index) : "unknown step " + letter);
        }
        return steps;
    }

    private static List<String> exposureState(int state) {
        List<String> words = new ArrayList<>();
        addField(words, "anti-blooming", state, List.of("low", "clocked", "mid"));
        addField(words, "double correlated sampling", state >> 2, List.of("on", "off", "3"));
        addField(words, "DC restore", state >> 4, List.of("on", "off", "3"));
        addField(words, "anti-blooming rate", state >> 6, List.of("1", "2", "3"));
        if ((state & 0x100) != 0) {
            words.add("auto bias on");
        }
        return words;
    }

    /** A field has two bits, and zero means unknown. */
    private static void addField(List<String> words, String name, int bits, List<String> values) {
        if ((bits & 3) != 0) {
            words.add(name + " " + values.get((bits & 3) - 1));
        }
    }
}
