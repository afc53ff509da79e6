package dev.rawreel.format;

import dev.rawreel.model.Metadata;
import java.util.Optional;

/** Lets the fuzz targets reach the parser of settings files. */
public final class SettingsFuzzing {

    public static final String SHARPCAP =
            "[ZWO ASI224MC]\r\nGain=300\r\nExposure=10.500ms\r\nTemperature=-3.5\r\nNotes=Größe\r\nActualFrameRate=95.2fps\r\n";

    public static final String FIRECAPTURE =
            "FireCapture v2.7  Settings\n------\nObserver=Zoë\nCamera=ZWO ASI174MM\nFilter=IR\nScope=C14\n"
                    + "FPS (avg.)=92\nShutter=1.500ms\nGain=160 (40%)\nSensor temperature=77.0°F\n";

    private SettingsFuzzing() {}

    public static Metadata parse(byte[] bytes) {
        SettingsText text = SettingsText.parse(bytes, Optional.empty(), new Findings());
        text.span().ifPresent(span -> span.timeOf(0, Integer.MAX_VALUE));
        return text.toMetadata();
    }
}
