package dev.rawreel.convert.edit;

import dev.rawreel.format.FrameSource;
import java.io.IOException;

/** Some frames of a recording, named in a way that may depend on what it holds. */
public interface FrameChoice {
    FrameSource from(FrameSource source) throws IOException;
}
