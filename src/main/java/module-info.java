/**
 * Reads, writes and transcodes scientific camera recordings exactly. Start at {@link dev.rawreel.Rawreel}.
 *
 * <p>The two exported packages are the whole API. The others are internal even where a class path makes them visible.
 */
module dev.rawreel {
    requires transitive java.desktop;
    requires static transitive org.jspecify;
    requires java.logging;
    requires java.prefs;
    requires java.xml;
    requires org.apache.commons.io;
    requires com.github.albfernandez.juniversalchardet;
    requires static nom.tam.fits;
    requires static org.apache.commons.compress;
    requires static org.tukaani.xz;
    requires static com.github.luben.zstd_jni;
    requires static info.picocli;
    requires static com.formdev.flatlaf;
    requires static com.fasterxml.jackson.core;

    exports dev.rawreel;
    exports dev.rawreel.model;

    provides javax.imageio.spi.ImageReaderSpi with
            dev.rawreel.app.imageio.RecordingReaderSpi;
}
