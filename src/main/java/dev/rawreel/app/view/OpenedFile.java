package dev.rawreel.app.view;

import dev.rawreel.FileFormat;
import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.model.FrameShape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An open file, as it is read without any option.
 *
 * @param mayBeMosaic whether a Bayer pattern can be given to it
 * @param state what the file system said of it when it was opened
 */
record OpenedFile(Path path, Recording recording, boolean mayBeMosaic, List<Object> state) {

    static OpenedFile open(Path path) throws IOException {
        List<Object> state = stateOf(path);
        Recording recording = Rawreel.open(path);
        return new OpenedFile(path, recording, mayBeMosaic(recording), state);
    }

    /** The format that its users most often want. */
    String usualFormat() {
        FrameShape shape = recording.shape();
        if (recording.format().equals(FileFormat.CINE.name())) {
            return recording
                            .encoding()
                            .equals(FileFormat.CINE.encodings().get(0).name())
                    ? recording.format()
                    : FileChoices.NORMALIZE;
        }
        if (shape.oneDimensional()) {
            return "csv";
        }
        boolean stacks = recording.frameCount() > 1 && !recording.format().equals(FileFormat.ESD.name());
        if (stacks && FileFormat.SER.sampleTypes().contains(shape.sampleType())) {
            return FileChoices.PREPARE;
        }
        return (recording.format().equals(FileFormat.SBIG.name()) ? FileFormat.FITS : FileFormat.TIFF).name();
    }

    /** The command would then read other bytes than the window does. */
    boolean hasChanged() {
        return !state.equals(stateOf(path));
    }

    @Override
    public String toString() {
        return Widgets.plain(String.valueOf(path.getFileName()));
    }

    private static List<Object> stateOf(Path path) {
        try {
            return List.of(Files.size(path), Files.getLastModifiedTime(path));
        } catch (IOException goneOrInAnArchive) {
            return List.of();
        }
    }

    /** Some capture programs store a mosaic as three equal colours. */
    private static boolean mayBeMosaic(Recording recording) {
        FrameShape shape = recording.shape();
        if (shape.oneDimensional() || shape.sampleType().isComplex() || shape.channels() == 1) {
            return !shape.oneDimensional() && !shape.sampleType().isComplex();
        }
        if (recording.guesses().stream().anyMatch(guess -> guess.option().equals("bayer"))) {
            return true;
        }
        try {
            ByteBuffer samples = recording.frame(0).samples();
            int size = shape.sampleType().bytes();
            return IntStream.range(0, samples.limit())
                    .allMatch(at -> at / size % 3 == 0 || samples.get(at) == samples.get(at - size));
        } catch (IOException | IndexOutOfBoundsException noFrame) {
            return false;
        }
    }
}
