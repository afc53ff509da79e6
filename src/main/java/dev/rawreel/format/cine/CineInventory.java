package dev.rawreel.format.cine;

import dev.rawreel.format.Inventory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists what a CINE file holds beyond the neutral model. */
final class CineInventory {
    private static final String STRUCTURE =
            "Type|Headersize|Compression|Version|ImageCount|Off[A-Z]\\w+|bi[A-Z]\\w+|Mark|Length|Im(Width|Height)|RealBPP|CFA|bEnableColor";
    private static final String MODELLED =
            "FirstImageNo|UndecFirst|fDecimation|d?FrameRate(16)?|Shutter(16|Ns)?|Description|CameraModel|LensDescription|RecordingTimeZone";

    /** What our writer works out from the frames when they come from no camera's file. */
    static final String DERIVED =
            "FirstMovieImage|TotalImageCount|TriggerTime|TrigTC|PostTrigger(16)?|Im(Width|Height)Acq|RecBPP|LowestFormat(BPP|Q)|Conv8Max|(Black|White)Level";

    private static final Map<String, Object> NEUTRAL =
            SetupFields.TABLE.describe(Setup.blank().block());

    private CineInventory() {}

    static Inventory of(CineReader reader) throws IOException {
        Setup setup = reader.nativeHeader().setup();
        Map<String, Object> fields = reader.nativeHeader().describe();
        fields.entrySet().removeAll(NEUTRAL.entrySet());
        fields.remove(setup.descriptionField().name());
        Inventory inventory = Inventory.ofFields(fields).without(STRUCTURE).without(MODELLED);
        inventory.without(setup.isDerived() ? DERIVED : "").without(setup.isOurs() ? "CreatedBy" : "");
        if (reader.frameCount() > 0) {
            // These have no block of their own. A camera fills them in every frame, and our writer only where it was
            // told to.
            Set<String> present = setup.isOurs()
                    ? reader.fieldsOfAnyFrame()
                    : reader.frameFields(0).keySet();
            Stream.of(FrameField.IRIG, FrameField.EVENT, FrameField.USER_BITS)
                    .map(FrameField::key)
                    .filter(present::contains)
                    .forEach(inventory::add);
        }
        reader.display().describe().forEach(inventory::add);
        if (reader.nativeHeader().hasColorPalette()) {
            inventory.add("the palette");
        }
        for (TaggedBlock block : reader.records().blocks()) {
            if (!List.of(TaggedBlock.TIMES, TaggedBlock.EXPOSURES, TaggedBlock.TIME_CODES)
                            .contains(block.type())
                    && !(block.type() == TaggedBlock.OLD_TIMES && setup.isDerived())) {
                inventory.add("tagged block " + block.type());
            }
        }
        boolean annotated =
                IntStream.range(0, reader.frameCount()).anyMatch(frame -> reader.annotationBytes(frame) > 0);
        return annotated ? inventory.add("annotations") : inventory;
    }
}
