package dev.rawreel.convert.draw;

import dev.rawreel.convert.edit.FrameRange;
import dev.rawreel.convert.edit.Selection;
import dev.rawreel.format.Display;
import dev.rawreel.format.FrameSource;
import dev.rawreel.model.ColorLayout;
import dev.rawreel.model.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Pictures that show a person what a recording holds. */
public final class Pictures {

    private static final int MOST_TILES = 16;
    private static final int SHEET_TILE = 320;
    private static final int CANDIDATE_TILE = 480;

    /** Smaller frames are enlarged. */
    private static final int SMALLEST_SIDE = 128;

    private static final int GAP = 6;
    private static final int TEXT_SCALE = 2;
    private static final int BACKGROUND = 0x303030;

    private record Tile(String label, Canvas picture) {}

    private Pictures() {}

    /** One frame. Without a tone, a mosaic of unknown pattern is drawn as each of the four that it might have. */
    public static Canvas frame(FrameSource frames, int index, Painter painter) throws IOException {
        FrameSource chosen = Selection.of(frames, new FrameRange(index, index + 1, 1));
        Frame frame = chosen.frame(0);
        if (frame.shape().color() != ColorLayout.BAYER_UNKNOWN || painter.tone().isPresent()) {
            Canvas picture = painter.paint(frame, displayOf(chosen, 0));
            return ScaleBar.add(
                    Math.max(picture.width(), picture.height()) < SMALLEST_SIDE
                            ? fitted(picture, 2 * SMALLEST_SIDE)
                            : picture,
                    frame);
        }
        List<Tile> tiles = new ArrayList<>();
        for (String cell : List.of("RGGB", "GRBG", "GBRG", "BGGR")) {
            Frame candidate =
                    Frame.of(frame.shape().withColor(ColorLayout.ofCell(cell).orElseThrow()), frame.samples());
            tiles.add(new Tile(cell, fitted(painter.paint(candidate, displayOf(chosen, 0)), CANDIDATE_TILE)));
        }
        return arrange(tiles, tiles.size());
    }

    /** Up to 16 frames, spread evenly over a range, each under its number. */
    public static Canvas sheet(FrameSource frames, FrameRange range, Painter painter) throws IOException {
        FrameSource chosen = Selection.of(frames, range);

        List<Tile> tiles = new ArrayList<>();
        for (int index : chosen.spread(MOST_TILES)) {
            Frame frame = chosen.frame(index);
            tiles.add(new Tile(
                    Integer.toString(Selection.indexIn(frames, chosen, index)),
                    ScaleBar.add(fitted(painter.paint(frame, displayOf(chosen, index)), SHEET_TILE), frame)));
        }
        return arrange(tiles, (int) Math.ceil(Math.sqrt(tiles.size())));
    }

    /** How the file that a frame comes from asks to be shown. */
    public static Display displayOf(FrameSource frames, int index) {
        return frames.origin(index).map(origin -> origin.reader().display()).orElse(Display.AS_STORED);
    }

    static Canvas fitted(Canvas picture, int side) {
        double factor = (double) side / Math.max(picture.width(), picture.height());
        return picture.scaled(factor > 1 ? Math.floor(factor) : factor);
    }

    private static Canvas arrange(List<Tile> tiles, int columns) {
        int labelHeight = Glyphs.HEIGHT * TEXT_SCALE + GAP;
        int cellWidth = GAP
                + tiles.stream()
                        .mapToInt(tile ->
                                Math.max(tile.picture.width(), tile.label.length() * Glyphs.ADVANCE * TEXT_SCALE))
                        .max()
                        .orElseThrow();
        int cellHeight = GAP
                + labelHeight
                + tiles.stream().mapToInt(tile -> tile.picture.height()).max().orElseThrow();
        Canvas sheet = new Canvas(
                GAP + columns * cellWidth, GAP + (tiles.size() + columns - 1) / columns * cellHeight, BACKGROUND);
        for (int i = 0; i < tiles.size(); i++) {
            int left = GAP + i % columns * cellWidth;
            int top = GAP + i / columns * cellHeight;
            sheet.text(tiles.get(i).label, left, top, TEXT_SCALE, Canvas.WHITE);
            sheet.draw(tiles.get(i).picture, left, top + labelHeight);
        }
        return sheet;
    }
}
