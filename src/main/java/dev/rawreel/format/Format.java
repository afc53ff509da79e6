package dev.rawreel.format;

import dev.rawreel.format.header.FieldRule;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.unpack.Decompressed;
import dev.rawreel.model.Damage;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.Options;
import dev.rawreel.model.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Describes one container format. Detection, planning, help and the contract tests all work from this. */
public interface Format {

    /** How sure a probe is. The surest format opens the file. */
    enum Match {
        NO,
        /** The header makes sense, but nothing marks it as this format's. */
        PLAUSIBLE,
        CERTAIN
    }

    /** The name by which users ask for it, in lower case. */
    String name();

    /** A few words that say whose format this is. */
    String title();

    /** Extensions without the dot, the usual one first. */
    List<String> extensions();

    Capabilities capabilities();

    /** The encodings that can be written, the default first. */
    List<Encoding> encodings();

    /** Whether a file of this format hands its encoding on to an output for which none was chosen. */
    default boolean keepsEncoding(WriteRequest request) throws IOException {
        return true;
    }

    /** The reading options that it heeds, besides those that apply to all formats. */
    default List<OptionKey<?>> readOptions() {
        return List.of();
    }

    /** The writer's own options. */
    default List<Setting> settings() {
        return List.of();
    }

    /** The native fields by the names that readers give them, each with what a user may set it to. */
    default List<FieldRule> fields() {
        return List.of();
    }

    /** The names of the {@linkplain FrameInfo#fields fields of a frame} that the writer takes. */
    default Set<String> frameFields() {
        return Set.of();
    }

    /** The names of the files beside a recording in which its programs describe it, the likeliest first. */
    default List<String> sideFileNames(String fileName) {
        return List.of();
    }

    /** If these are the first bytes of one of this format's side files, the names that its recordings may have. */
    default List<String> recordingNames(String fileName, ByteBuffer head) {
        return List.of();
    }

    /** Whether these are the first bytes of a {@link SideFile} that the writer made, which holds no data of its own. */
    default boolean madeSideFile(ByteBuffer head) {
        return false;
    }

    /** What must follow the stem of a name that we pick for these frames, for other programs to find their side file. */
    default String nameEnding(String stem, FrameSource frames) throws IOException {
        return "";
    }

    /** Whether the file is dated by a start time that the user set, though the format has no field of its own for one. */
    default boolean datesBySetStart(FrameSource frames) throws IOException {
        return false;
    }

    /** Whether this is a camera's own format, which Java has no other reader for. */
    default boolean isCameraFormat() {
        return true;
    }

    /** The names of the files beside a recording that say where its frames are, and so are false for any other. */
    default List<String> indexNames(String fileName) {
        return List.of();
    }

    /** The faults that real files of this format have, which {@link #damagedWriter} imitates. */
    default Set<Damage> damages() {
        return Set.of(Damage.CUT_FRAME);
    }

    /** A writer of files with those of the faults that depend on this format's layout. */
    default FormatWriter damagedWriter(WriteRequest request, Set<Damage> faults) throws IOException {
        return writer(request);
    }

    /** Whether the frames that survive these faults have no times, because those come after the last frame. */
    default boolean losesTimesTo(Set<Damage> faults) {
        return false;
    }

    /** Judges a file by its first {@link Decompressed#HEAD_BYTES} bytes. Never throws. */
    Match probe(ByteBuffer head);

    /** Reads the header. The reader then owns the source; if this throws, the caller still does. */
    FormatReader open(ByteSource source, Options options) throws IOException;

    /** Like {@link #open}, which is {@link CheckLevel#FRAMING}, for a format in which the difference matters. */
    default FormatReader open(ByteSource source, Options options, CheckLevel scrutiny) throws IOException {
        return open(source, options);
    }

    /**
     * Lays out a file for frames that fit the {@link #capabilities} and the request's encoding.
     *
     * @throws RefusedException if something that those do not express stands in the way
     */
    FormatWriter writer(WriteRequest request) throws IOException;

    default Optional<Encoding> encoding(String name) {
        return encodings().stream()
                .filter(encoding -> encoding.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The name as prose spells it. */
    default String label() {
        return name().toUpperCase(Locale.ROOT);
    }
}
