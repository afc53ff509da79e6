package dev.rawreel.app.view;

import dev.rawreel.Conversion;
import dev.rawreel.Work;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.ReadOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What can be chosen for a conversion. A line here makes the control, and puts the option into the command. */
enum Option {
    BAYER(
            Group.FRAMES,
            "--bayer",
            "Bayer pattern",
            Input.list("As in the file", "none=None (grey)", "rggb=RGGB", "grbg=GRBG", "gbrg=GBRG", "bggr=BGGR"),
            FileChoices::mayBeMosaic),
    FRAMES(Group.FRAMES, "--frames", "Frames", Input.text("all, or 10:50"), scope -> scope.edits() && scope.isMovie()),
    CROP(Group.FRAMES, "--crop", "Crop", Input.text("drag, or X,Y,W,H"), FileChoices::editsPictures),
    CENTER(
            Group.FRAMES,
            "--center",
            "Centre on",
            Input.list("Nothing", "auto=The planet", "surface=The Moon's or Sun's surface"),
            FileChoices::measures),
    WINDOW(
            Group.FRAMES,
            "--center",
            "Window size",
            Input.text("automatic, or 400x400"),
            scope -> scope.measures() && scope.centresPlanet()),
    BEST(Group.FRAMES, "--best", "Keep the sharpest", Input.text("all, 25% or 500"), FileChoices::measures),

    FLIP_H(Group.FRAMES, "--flip h", "Flip left and right", Input.TICK, FileChoices::editsPictures),
    FLIP_V(Group.FRAMES, "--flip v", "Flip top and bottom", Input.TICK, FileChoices::editsPictures),

    DARK(Group.FRAMES, "--dark", "Dark", Input.text("none"), FileChoices::prepares),
    FLAT(Group.FRAMES, "--flat", "Flat", Input.text("none"), FileChoices::prepares),
    FORMAT(Group.OUTPUT, "", "Format", Input.list(FileChoices::formats), scope -> true),
    ENCODING(
            Group.OUTPUT,
            "--encoding",
            "Encoding",
            Input.list(FileChoices::encodings),
            scope -> scope.converts() && scope.format().encodings().size() > 1),
    FOLDER(Group.OUTPUT, "", "Folder", Input.text("beside the input"), scope -> true),
    NAME(Group.OUTPUT, "", "Name", Input.text(""), scope -> true),
    SIXTEEN_BITS(
            Group.OUTPUT,
            "--bit-depth 16",
            "Shift to 16 bits",
            Input.TICK,
            scope -> scope.converts() && scope.isUnsigned()),
    DEBAYER(Group.OUTPUT, "--debayer", "Debayer to colour", Input.TICK, scope -> scope.edits() && scope.hasPattern()),
    RESCALE(Group.OUTPUT, "--rescale", "Rescale the values", Input.TICK, FileChoices::edits),
    WINJUPOS(Group.OUTPUT, "--winjupos", "Name for WinJUPOS", Input.TICK, FileChoices::measures),
    REVERSIBLE(Group.OUTPUT, "--reversible", "Keep a restore file", Input.TICK, FileChoices::converts),

    FRAME_ORDER(
            Group.READING,
            "--frame-order",
            "Frame order",
            Input.list("As found", "stored=As stored", "time=By time"),
            FileChoices::isMovie),
    FRAME_COUNT(
            Group.READING,
            "--frame-count",
            "Frame count",
            Input.list("As found", "declared=As declared", "all=All that hold data")),
    BYTE_ORDER(
            Group.READING,
            "--byte-order",
            "Byte order",
            Input.list("As found", "little=Little-endian", "big=Big-endian")),
    PACKING(
            Group.READING,
            "--packing",
            "Packing",
            Input.list("As found", "lsb=LSB first", "msb=MSB first", "gige=GigE", "mipi=MIPI")),
    INPUT_UNIT(Group.READING, "--input-unit", "Unit", Input.list("As found", "m=m", "1/m=1/m", "eV=eV", "none=None")),
    INPUT_DEPTH(Group.READING, "--input-depth", "True bit depth", Input.text("as found"), FileChoices::isUnsigned),
    INPUT_SIZE(Group.READING, "--input-size", "True size", Input.text("as found, or 640x480")),
    INPUT_ZONE(Group.READING, "--input-zone", "Time zone", Input.text("as found, or +02:00"), scope -> true),
    SHIFT_TIMES(Group.READING, "--shift-times", "Shift the times by", Input.text("seconds"), scope -> true),
    INPUT_CHARSET(
            Group.READING, "--input-charset", "Code page", Input.text("as found, or windows-1251"), scope -> true),
    SEQ_OFFSET(Group.READING, "--seq-offset", "First frame at", Input.text("as found, or bytes")),
    SEQ_STRIDE(Group.READING, "--seq-stride", "Frame stride", Input.text("as found, or bytes")),
    ROW_PADDING(Group.READING, "--row-padding", "Row padding", Input.text("as found, or bytes"));

    enum Group {
        FRAMES,
        OUTPUT,
        READING
    }

    final Group group;
    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Its function has no state.
    final Input input;

    /** The flag, and for a tick box any value that goes with it. Empty for the choices that name the output. */
    final String flag;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Predicate<FileChoices> applies;

    Option(Group group, String flag, String label, Input input, Predicate<FileChoices> applies) {
        this.group = group;
        this.flag = flag;
        this.label = label;
        this.input = input;
        this.applies = applies;
    }

    /** For a reading option that formats declare. */
    Option(Group group, String flag, String label, Input input) {
        this(group, flag, label, input, scope -> scope.heeds(keyOf(flag).orElseThrow()));
    }

    /** The library's option behind it. */
    Optional<OptionKey<?>> key() {
        return keyOf(flag);
    }

    private static Optional<OptionKey<?>> keyOf(String flag) {
        return Stream.of(
                        Conversion.OPTIONS,
                        Conversion.CALIBRATING,
                        ReadOptions.ALL,
                        List.<OptionKey<?>>of(Work.Writing.ENCODING))
                .flatMap(List::stream)
                .filter(key -> (flag + " ").startsWith("--" + key.name() + " "))
                .findFirst();
    }

    /** Why a typed entry cannot be used. */
    Optional<String> mistakeIn(String entry) {
        try {
            if (!input.isTick() && input.items() == null) {
                key().ifPresent(key -> Options.NONE.withText(key, value(entry)));
            }
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    /** The control for an option that a failure or warning suggests, or the flag if it has none. */
    static String inLabels(String suggested) {
        String[] parts = ("--" + suggested).split(" ", 2);
        // The control shows its own choices and syntax, so only a definite value is kept.
        String value = parts.length == 1 || parts[1].matches("[A-Z][A-Z,:]*|[a-z]+(\\|[a-z]+)+") ? "" : " " + parts[1];
        for (Option option : values()) {
            if (option.flag.equals("--" + suggested)) {
                return "“" + option.label + "”";
            }
            if (option.flag.equals(parts[0])) {
                return "“" + option.label + "”" + value;
            }
        }
        return "--" + suggested;
    }

    boolean appliesIn(FileChoices scope) {
        return applies.test(scope);
    }

    String doesNotApply() {
        return "“" + label + "” does not apply to this file.";
    }

    boolean namesFile() {
        return this == DARK || this == FLAT;
    }

    boolean changesReading() {
        return group == Group.READING || this == BAYER;
    }

    /** Whether it goes to all files when they are converted together. */
    boolean isShared() {
        return group != Group.READING && this != NAME;
    }

    /** Its part of a command. */
    List<String> words(String entry) {
        if (input.isTick()) {
            return List.of(flag.split(" "));
        }
        String value = value(entry);
        return value.startsWith("-") ? List.of(flag + "=" + value) : List.of(flag, value);
    }

    /** Spaces are taken as people mean them. */
    private String value(String entry) {
        if (namesFile()) {
            return entry;
        }
        return this == CROP
                ? entry.strip().replaceAll("\\s*,\\s*|\\s+", ",")
                : entry.strip().replaceAll("\\s*([:%x])\\s*", "$1");
    }
}
