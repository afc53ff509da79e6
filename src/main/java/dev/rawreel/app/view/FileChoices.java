package dev.rawreel.app.view;

import dev.rawreel.FileFormat;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.OptionKey;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A file under the user's choices. It tells which options apply to it. */
record FileChoices(OpenedFile file, Choices choices) {

    /** Stands among the formats for the command of that name. */
    static final String NORMALIZE = "normalize";

    /** Likewise. */
    static final String PREPARE = "prepare";

    private static final int SMALLEST_MEASURED = 8;

    String entry(Option option) {
        return choices.entry(file.path(), option);
    }

    /** Whether an option is set, and counts for this file. */
    boolean uses(Option option) {
        return !entry(option).isBlank() && option.appliesIn(this);
    }

    FileFormat format() {
        return formatOf(entry(Option.FORMAT));
    }

    static FileFormat formatOf(String entry) {
        return FileFormat.named(entry).orElse(entry.equals(PREPARE) ? FileFormat.SER : FileFormat.CINE);
    }

    boolean prepares() {
        return entry(Option.FORMAT).equals(PREPARE);
    }

    boolean converts() {
        return edits() && !prepares();
    }

    /** Normalizing keeps every sample. */
    boolean edits() {
        return !entry(Option.FORMAT).equals(NORMALIZE);
    }

    boolean editsPictures() {
        return edits() && !shape().oneDimensional();
    }

    /** An overruled guess may bring more frames to light. */
    boolean isMovie() {
        return file.recording().frameCount() > 1
                || !entry(Option.FRAME_COUNT).isEmpty()
                || !entry(Option.SEQ_STRIDE).isEmpty();
    }

    boolean measures() {
        return edits()
                && isMovie()
                && file.recording().isUniform()
                && !shape().sampleType().isComplex()
                && Math.min(shape().width(), shape().height()) >= SMALLEST_MEASURED;
    }

    boolean centresPlanet() {
        return entry(Option.CENTER).equals("auto");
    }

    /** A pattern that is chosen for all files is not for one that declares its colours. */
    boolean mayBeMosaic() {
        return file.mayBeMosaic() && !(choices.together() && file.recording().declaresColor());
    }

    boolean hasPattern() {
        return uses(Option.BAYER)
                ? !entry(Option.BAYER).equals("none")
                : shape().color().isMosaic();
    }

    boolean isUnsigned() {
        return shape().sampleType().isUnsigned();
    }

    boolean isOf(String format) {
        return format.equals(file.recording().format());
    }

    boolean heeds(OptionKey<?> key) {
        return FileFormat.named(file.recording().format())
                .filter(own -> own.readOptions().contains(key))
                .isPresent();
    }

    /** A file's wish to be mirrored or turned does not reach another format. */
    boolean keepsOrientation() {
        return isOf(format().name());
    }

    Map<String, String> formats() {
        Map<String, String> items = new LinkedHashMap<>();
        if (isOf(FileFormat.CINE.name()) || !edits()) {
            items.put(NORMALIZE, "CINE, normalized with proof");
        }
        items.put(PREPARE, "SER for stacking");
        FileFormat.all()
                .forEach(format -> items.put(format.name(), format.name().toUpperCase(Locale.ROOT)));
        return items;
    }

    Map<String, String> encodings() {
        Map<String, String> items =
                new LinkedHashMap<>(Map.of("", keepsOrientation() ? "As in the file" : "The usual one"));
        format().encodings().forEach(encoding -> items.put(encoding.name(), encoding.name()));
        return items;
    }

    private FrameShape shape() {
        return file.recording().shape();
    }
}
