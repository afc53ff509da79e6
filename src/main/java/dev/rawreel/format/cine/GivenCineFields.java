package dev.rawreel.format.cine;

import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldValues;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.RefusedException;
import java.util.List;
import java.util.stream.Stream;

/** Puts the fields that a user set into a finished header, unless they would change how its frames and blocks are read. */
final class GivenCineFields {

    private GivenCineFields() {}

    static List<FieldRule> rules() {
        return Stream.concat(
                        Stream.of(CineHeader.FILE_FIELDS, CineHeader.BITMAP_FIELDS, SetupFields.TABLE)
                                .flatMap(table -> table.rules().stream()),
                        Stream.of(FrameField.values()).map(FrameField::rule))
                .toList();
    }

    static void put(CineHeader header, FieldValues given, FrameShape shape, boolean hasOldBlocks)
            throws RefusedException {
        List<Long> recordedRange = recordedRange(header);
        if (given.names().stream().anyMatch(name -> name.matches(CineInventory.DERIVED))) {
            header.setup().markEdited();
        }
        given.integer(CineHeader.FIRST_SAVED)
                .ifPresent(first -> header.setup().set("UndecFirst", first * header.numberStep()));
        CineHeader.FILE_FIELDS.assign(header.file(), given);
        CineHeader.BITMAP_FIELDS.assign(header.bitmap(), given);
        SetupFields.TABLE.assign(header.setup().block(), given);
        if (hasOldBlocks && !recordedRange.equals(recordedRange(header))) {
            throw FieldValues.refusal(
                    "the file has blocks for every recorded image, which FirstMovieImage, TotalImageCount and the frame numbers lay out",
                    "");
        }
        // The filters that are no 2x2 cell have no other way in.
        if (given.has("CFA")
                && shape.color().isMosaic()
                && header.mosaic() != shape.color()
                && header.mosaic() != ColorLayout.BAYER_UNKNOWN) {
            throw FieldValues.refusal(
                    "that CFA means " + header.mosaic() + ", but the frames are " + shape.color()
                            + "; it follows from their colour layout",
                    "");
        }
    }

    /** Makes SETUP count the signals of each block that is written from the frames' values, and checks the given counts. */
    static void countSignals(Setup setup, FieldValues given, BlockWriter blocks) throws RefusedException {
        long samples = Math.max(1, setup.get("SamplesPerImage"));
        for (FrameField field : List.of(FrameField.RANGE_DATA, FrameField.BINARY_SIGNALS, FrameField.ANALOG_SIGNALS)) {
            int bytes = blocks.recordBytes(field.block());
            String count = switch (field) {
                case RANGE_DATA -> "RangeSize";
                case BINARY_SIGNALS -> "BinChannels";
                default -> "AnaChannels";
            };
            long bitsEach = switch (field) {
                case RANGE_DATA -> Byte.SIZE;
                case BINARY_SIGNALS -> samples;
                default -> Short.SIZE * samples;
            };
            boolean touched = blocks.isNew(field.block())
                    || given.has(count)
                    || (field != FrameField.RANGE_DATA && given.has("SamplesPerImage"));
            if (bytes == 0 || !touched) {
                continue;
            }
            if (!given.has(count) && (setup.get(count) * bitsEach + Byte.SIZE - 1) / Byte.SIZE != bytes) {
                setup.set(count, (long) bytes * Byte.SIZE / bitsEach);
            }
            long stated = (setup.get(count) * bitsEach + Byte.SIZE - 1) / Byte.SIZE;
            if (stated != bytes && setup.has(count)) {
                throw FieldValues.refusal(
                        "each frame has " + bytes + " bytes of " + field.key() + ", but " + count + " "
                                + setup.get(count)
                                + (field == FrameField.RANGE_DATA ? "" : " with SamplesPerImage " + samples) + " means "
                                + stated,
                        "");
            }
        }
    }

    private static List<Long> recordedRange(CineHeader header) {
        return List.of(
                header.frameNumber(0) - header.file().integer(CineHeader.FIRST_RECORDED),
                header.numberStep(),
                header.file().integer(CineHeader.RECORDED_COUNT));
    }
}
