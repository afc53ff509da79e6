package dev.rawreel.format.cine;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.Findings;
import dev.rawreel.format.header.FieldBlock;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.FrameShape;
import java.util.List;

/** Moves the SETUP fields that speak of places in the picture along with a crop or a flip. */
record PlacedFields(
        Setup setup, FieldBlock file, FrameShape before, FrameShape after, Derivation derivation, Findings findings) {
    /** The bits of CFA for a grey head at the top left, top right, bottom left and bottom right. */
    private static final int TOP_LEFT_HEAD = 31;

    /** The filters of the codes 1 and 2 repeat after at most so many pixels. */
    private static final int LONGEST_CELL = 4;

    void update() {
        boolean resized = before.width() != after.width() || before.height() != after.height();
        if (derivation.keepsPlaces() && !resized) {
            return;
        }
        if (!move("CropRect", setup.get("EnableCrop") != 0) && setup.get("EnableCrop") != 0) {
            setup.set("EnableCrop", 0);
            findings.drop("the display's crop");
        }
        move("AutoExpRect", false);
        moveAcquiredArea();
        if (resized && setup.get("EnableResample") != 0) {
            setup.set("EnableResample", 0);
            findings.drop("the display's resampling");
        }
        moveGreyHeads(resized);
        if (after.color() == ColorLayout.BAYER_UNKNOWN && !(keepsPhase(derivation.x()) && keepsPhase(derivation.y()))) {
            findings.drop("the colour filter (CFA " + (setup.get("CFA") & CineHeader.CFA_CODE_BITS)
                    + "), whose phase has moved");
            setup.set("CFA", 0).set("bEnableColor", 0);
            file.set(CineHeader.COMPRESSION, 0);
        }
    }

    /** Returns whether any of the rectangle is left. One that was unused stays as it is. */
    private boolean move(String name, boolean inUse) {
        List<Integer> sides = setup.rectangle(name, before);
        if (sides.isEmpty() || (!inUse && sides.equals(List.of(0, 0, 0, 0)))) {
            return false;
        }
        List<Integer> moved = moved(sides);
        for (int i = 0; i < sides.size(); i++) {
            setup.block().set(Setup.field(name), i, moved.isEmpty() ? 0 : moved.get(i));
        }
        return !moved.isEmpty();
    }

    /** The sensor's part of a picture that has stamps at its side. */
    private void moveAcquiredArea() {
        long right = setup.get("ImPosXAcq") + setup.get("ImWidthAcq") - 1;
        long bottom = setup.get("ImPosYAcq") + setup.get("ImHeightAcq") - 1;
        if (setup.get("ImWidthAcq") > 0
                && setup.get("ImHeightAcq") > 0
                && right < before.width()
                && bottom < before.height()) {
            List<Integer> moved = moved(
                    List.of((int) setup.get("ImPosXAcq"), (int) setup.get("ImPosYAcq"), (int) right, (int) bottom));
            List<Integer> sides = moved.isEmpty() ? List.of(0, 0, -1, -1) : moved;
            setup.set("ImPosXAcq", sides.get(0))
                    .set("ImPosYAcq", sides.get(1))
                    .set("ImWidthAcq", sides.get(2) - sides.get(0) + 1L)
                    .set("ImHeightAcq", sides.get(3) - sides.get(1) + 1L);
        }
    }

    private List<Integer> moved(List<Integer> sides) {
        double x1 = derivation.x().apply(sides.get(0));
        double x2 = derivation.x().apply(sides.get(2));
        double y1 = derivation.y().apply(sides.get(1));
        double y2 = derivation.y().apply(sides.get(3));
        int left = (int) Math.max(0, Math.min(x1, x2));
        int top = (int) Math.max(0, Math.min(y1, y2));
        int right = (int) Math.min(after.width() - 1, Math.max(x1, x2));
        int bottom = (int) Math.min(after.height() - 1, Math.max(y1, y2));
        return left <= right && top <= bottom && !derivation.wanders() ? List.of(left, top, right, bottom) : List.of();
    }

    private void moveGreyHeads(boolean resized) {
        long cfa = setup.get("CFA");
        int swap = (derivation.x().reversed() ? 1 : 0) | (derivation.y().reversed() ? 2 : 0);
        long heads = 0;
        for (int head = 0; head < 4; head++) {
            heads |= (cfa >> (TOP_LEFT_HEAD - head) & 1) << (TOP_LEFT_HEAD - (head ^ swap));
        }
        if (resized && heads != 0) {
            findings.drop("which quarters of the picture are grey");
        }
        setup.set("CFA", (cfa & 0x0FFF_FFFF) | (resized ? 0 : heads));
    }

    private boolean keepsPhase(Derivation.Move move) {
        return !derivation.wanders() && !move.reversed() && move.first() % LONGEST_CELL == 0;
    }
}
