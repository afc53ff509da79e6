package dev.rawreel.format;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;

/**
 * How a file asks to be shown. It never changes the samples, only previews. The steps apply in this order.
 *
 * @param redGain white balance of a mosaic, relative to green
 * @param cropped whether only a part is to be shown; previews show all, since they are there to tell what a file holds
 * @param quarterTurns counterclockwise, 0 to 3
 */
public record Display(
        double redGain, double blueGain, boolean cropped, boolean flipX, boolean flipY, int quarterTurns) {
    public static final Display AS_STORED = new Display(1, 1, false, false, false, 0);

    public boolean hasWhiteBalance() {
        return redGain != 1 || blueGain != 1;
    }

    /** From the coordinates of a frame of this size to those of its picture. */
    public AffineTransform transform(int width, int height) {
        boolean onItsSide = quarterTurns % 2 == 1;
        AffineTransform transform = AffineTransform.getTranslateInstance(
                (onItsSide ? height : width) / 2.0, (onItsSide ? width : height) / 2.0);
        transform.quadrantRotate(-quarterTurns);
        transform.scale(flipX ? -1 : 1, flipY ? -1 : 1);
        transform.translate(-width / 2.0, -height / 2.0);
        return transform;
    }

    /** The settings that are not neutral, in words. */
    public List<String> describe() {
        List<String> settings = new ArrayList<>();
        addIf(hasWhiteBalance(), "white balance", settings);
        addIf(cropped, "crop", settings);
        addIf(flipX, "horizontal flip", settings);
        addIf(flipY, "vertical flip", settings);
        addIf(quarterTurns != 0, "rotation", settings);
        return settings;
    }

    private static void addIf(boolean set, String what, List<String> settings) {
        if (set) {
            settings.add("the display's " + what + " (not applied)");
        }
    }
}
