package dev.rawreel.app.view;

import dev.rawreel.Conversion;
import dev.rawreel.FileFormat;
import dev.rawreel.Preview;
import dev.rawreel.Rawreel;
import dev.rawreel.Written;
import dev.rawreel.model.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The picture on show as a PNG, or all the frames that are written as an MP4, under the same tone.
 *
 * @param rate the video's frames a second
 */
record Export(CommandWords order, EditedPicture scene, boolean video, int rate) {

    Path suggestedPath() {
        Path input = order.file().path();
        String name = String.valueOf(FileFormat.PNG.outputIn(Path.of(""), String.valueOf(input.getFileName()), false));
        return input.resolveSibling(name.replaceFirst(
                "\\.png$", video ? "-preview.mp4" : "-" + scene.frame().index() + ".png"));
    }

    Path withExtension(Path chosen) {
        String extension = video ? ".mp4" : ".png";
        return chosen.toString().toLowerCase(Locale.ROOT).endsWith(extension) ? chosen : Path.of(chosen + extension);
    }

    Written writeTo(Path file, boolean replace, Interpreter interpreter, Progress progress) throws IOException {
        Conversion frames = interpreter
                .conversion(
                        order.framing(option -> video || option.input.isTick()),
                        order.file().recording())
                .format(order.scope().format());
        if (!video) {
            frames.frames(scene.frame().index(), scene.frame().index() + 1, 1);
        }
        if (!video && !scene.frame().isPlot()) {
            frames.crop(scene.taken().x, scene.taken().y, scene.taken().width, scene.taken().height);
        }
        Preview preview = Rawreel.preview(frames).tone(scene.frame().tone()).progress(progress);
        preview = video ? preview.rate(rate) : preview;
        return (replace ? preview.overwrite() : preview).writeTo(file);
    }
}
