package dev.rawreel.app.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.Rawreel;
import dev.rawreel.Recording;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.awt.Component;
import java.awt.Font;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.event.KeyEvent;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JProgressBar;
import javax.swing.TransferHandler;
import javax.swing.UIManager;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The window as a user works it. It needs a display, such as Xvfb's. */
class WindowTest {
    @TempDir
    Path folder;

    private Path generate(String name, String options) {
        Run.ok("generate", options, folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void aPatternAndACropByEyeGiveWhatTheCommandLineShownGives() throws Exception {
        Path seq = generate("it's Jupiter.seq", "--pattern planet --color bayer-unknown --size 120x90 --frames 8");
        String command;
        try (Desk desk = new Desk(seq)) {
            desk.waitForText("position", "Frame 0 ");
            assertThat(desk.window().getTitle()).startsWith("it's Jupiter.seq");
            desk.click("BGGR");
            desk.waitForText("command", "--bayer bggr");
            desk.drag(21, 10, 100, 79);
            // A frame that arrives during the drag, as in playing, must not undo it.
            desk.press(KeyEvent.VK_RIGHT);
            desk.waitForText("position", "Frame 1 ");
            desk.release();
            desk.press(KeyEvent.VK_RIGHT, KeyEvent.VK_I, KeyEvent.VK_END, KeyEvent.VK_LEFT, KeyEvent.VK_O);
            desk.waitForText("position", "Frame 6 (0 to 7)    2020-01-01 00:00:00.240 UTC");
            desk.point(60, 45);
            desk.waitForText(
                    "pixel",
                    "x 60, y 45: " + Stored.of(Files.readAllBytes(seq)).read().samples(6)[45 * 120 + 60]);
            command = desk.text("command");
            desk.waitForText("outlook", "5 frames of 80x70 bayer-gbrg");
            desk.click("Convert");
            desk.waitForText("message", "Wrote");
        }
        Path fromWindow = Files.move(folder.resolve("it's Jupiter-converted.ser"), folder.resolve("window.ser"));
        Run.installIn(folder);

        Run.program(folder, List.of("sh", "-c", "./" + command)).expect(0);

        assertThat(command).endsWith("--bayer bggr --frames 2:7 --crop 21,10,80,70");
        assertThat(folder.resolve("it's Jupiter-converted.ser")).hasSameBinaryContentAs(fromWindow);
    }

    @Test
    void itShowsLossesAndAsksBeforeReplacing() throws Exception {
        Path ser = Files.writeString(folder.resolve("a.ser"), "precious");
        try (Desk desk = new Desk(generate("a.cine", "--pattern planet --size 120x88 --frames 8"))) {
            desk.choose("Format", "SER");
            desk.choose("Centre on", "The planet");
            desk.enter("Keep the sharpest", "25%");
            desk.waitForText("position", "sharpness");
            desk.click("Convert");
            assertThat(desk.text("report")).contains("REPLACES " + ser, "2 frames", "frame numbers");
            desk.click("Back");
            assertThat(ser).hasContent("precious");
            desk.click("Convert");
            desk.click("Replace");
            desk.waitForText("message", "Wrote");
        }
        assertThat(Run.info(ser)).containsEntry("frames", 2);
    }

    @Test
    void itNormalizesAllOpenFiles() throws Exception {
        try (Desk desk = new Desk(
                generate("a.cine", "--encoding p10"),
                generate("b.cine", "--encoding p12l"),
                generate("c.seq", "--seed 1"))) {
            desk.waitForText("command", "c.seq");
            desk.chord(KeyEvent.VK_CONTROL, KeyEvent.VK_PAGE_UP);
            desk.waitForText("command", "b-normalized.cine");
            desk.click("All open files");
            desk.click("Convert");
            desk.click("Write");
            desk.waitForText("message", "Wrote 2 of 3 files");
            assertThat(desk.text("report")).contains("c.seq", "Not written", "a-normalized.cine", "b-normalized.cine");
            desk.press(KeyEvent.VK_ESCAPE);
        }
        Run.ok("verify --require-restore", folder.resolve("a-normalized.cine"), folder.resolve("b-normalized.cine"));
    }

    @Test
    void aSparse100GbFileOpensAndItsConversionCanBeCancelled() throws Exception {
        Path huge = generate("huge.ser", "--size 2000x1000 --frames 1 --damage missing-trailer");
        try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
            file.seek(38);
            file.writeInt(Integer.reverseBytes(25_000));
            file.setLength(178 + 25_000 * 4_000_000L);
        }
        try (Desk desk = new Desk(huge)) {
            desk.waitForText("position", "Frame 0 ");
            desk.press(KeyEvent.VK_END);
            desk.waitForText("position", "Frame 24999 ");
            desk.click("Convert");
            JProgressBar bar = (JProgressBar) desk.find("progress");
            desk.waitFor("the conversion", () -> bar.getString().equals("converting"));
            desk.click("Cancel");
            desk.waitForText("message", "Cancelled");
        }
        assertThat(folder.toFile().list()).containsExactly("huge.ser");
    }

    @Test
    void aBadFileGivesAMessageAndADamagedOneCanBeOverruled() throws Exception {
        Path stale = generate("<html><b>stale.seq", "--frames 8 --damage stale-count");
        try (Desk desk = new Desk(Files.writeString(folder.resolve("bad.ser"), "<html><h1>no recording"))) {
            desk.waitForText("message", "bad.ser: is none of the formats");
            drop(desk.window(), stale);
            desk.waitForText("position", "(0 to 7)");
            desk.waitForText("remarks", "AllocatedFrames is 4");
            desk.clickTab(2);
            desk.waitForText("warnings", "8 are read");
            desk.choose("Frame count", "As declared");
            desk.waitForText("position", "(0 to 3)");
            desk.waitForText("fields", "AllocatedFrames: 4");
            desk.choose("speed", "5 fps");
            desk.press(KeyEvent.VK_SPACE);
            desk.waitForText("position", "Frame 2 ");

            JComboBox<?> files = (JComboBox<?>) desk.find("files");
            assertThat(Desk.onEventThread(() -> rendered(files).getClientProperty(BasicHTML.propertyKey)))
                    .isNull();
        }
    }

    @Test
    void aLargeFileIsShownWithoutItsWipedFrames() throws Exception {
        Path seq = folder.resolve("a.seq");
        Run.ok("generate --pattern ramp --size 512x512 --frames 150 --damage zeroed-records", seq);
        try (Recording glanced = Rawreel.open(seq)) {
            assertThat(glanced.frameCount()).isEqualTo(150);
            assertThat(glanced.checked().frameCount()).isEqualTo(149);
        }
        try (Desk desk = new Desk(seq)) {
            desk.waitForText("position", "(0 to 148)");
            desk.press(KeyEvent.VK_END, KeyEvent.VK_I);
            desk.waitForText("position", "00:00:05.960");
            desk.click("Convert");
            desk.click("Write");
            desk.waitForText("message", "Wrote");
        }
        assertThat(Run.info(folder.resolve("a-converted.ser")))
                .containsEntry("frames", 1)
                .containsEntry("firstTime", "2020-01-01T00:00:05.960Z");
    }

    @Test
    void spaceAndTheArrowsWorkAfterAnyClick() throws Exception {
        try (Desk desk = new Desk(generate("a.seq", "--pattern planet --size 120x90 --frames 8"))) {
            desk.waitForText("position", "Frame 0 ");
            desk.choose("speed", "5 fps");
            for (String control : List.of("GRBG", "Flip left and right")) {
                desk.click("Crop");
                desk.click(control);
                desk.press(KeyEvent.VK_HOME, KeyEvent.VK_SPACE);
                desk.waitForText("position", "Frame 2 ");
                desk.press(KeyEvent.VK_END, KeyEvent.VK_LEFT);
                desk.waitForText("position", "Frame 6 ");
            }
            desk.click("Centre on");
            desk.press(KeyEvent.VK_DOWN, KeyEvent.VK_ENTER);
            desk.waitFor("the picture to have the keys", desk.find("picture")::isFocusOwner);
            assertThat(desk.text("command")).endsWith("--bayer grbg --center auto --flip h");
            desk.click("Keep the sharpest");
            desk.press(KeyEvent.VK_TAB, KeyEvent.VK_SPACE);
            desk.waitFor(
                    "the box to be unticked by the keys",
                    () -> !desk.textNow("command").contains("--flip"));
        }
    }

    @Test
    void whatIsBeingTypedIsCheckedAndCopied() throws Exception {
        try (Desk desk = new Desk(generate("a.seq", "--frames 60"))) {
            desk.click("Frames");
            desk.press(KeyEvent.VK_1, KeyEvent.VK_0, KeyEvent.VK_MINUS, KeyEvent.VK_5, KeyEvent.VK_0, KeyEvent.VK_I);
            desk.click("picture");
            desk.waitForText("Frames mistake", "'10-50i' is not A:B");
            assertThat(desk.text("Frames")).isEqualTo("10-50i");
            assertThat(desk.find("Convert").isEnabled()).isFalse();
            desk.enter("Frames", "10:50");
            desk.click("Copy the command");
            assertThat((String) desk.window().getToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor))
                    .endsWith("--frames 10:50");
        }
    }

    @Test
    void aLetterInAFieldIsNoCommandEvenAfterAMenuWasOpen() throws Exception {
        try (Desk desk = new Desk(generate("a.seq", "--frames 8"))) {
            desk.waitForText("position", "Frame 0 ");
            desk.enter("Crop", "0,0,8,8");
            desk.chord(KeyEvent.VK_ALT, KeyEvent.VK_P);
            desk.press(KeyEvent.VK_ESCAPE, KeyEvent.VK_ESCAPE);
            desk.click("Name");
            desk.press(KeyEvent.VK_I, KeyEvent.VK_O, KeyEvent.VK_C, KeyEvent.VK_SPACE, KeyEvent.VK_W, KeyEvent.VK_L);
            desk.waitForText("command", "ioc wl.ser");
            assertThat(desk.text("command")).endsWith("wl.ser' --crop 0,0,8,8");
            assertThat(desk.text("position")).startsWith("Frame 0 ");
        }
    }

    @Test
    void outputOnlyStepsOverTheOtherFramesAndAFileKeepsItsPlace() throws Exception {
        try (Desk desk = new Desk(generate("b.seq", "--frames 3"), generate("a.seq", "--frames 20"))) {
            desk.waitForText("position", "(0 to 19)");
            desk.enter("Frames", "5:16:5");
            desk.press(KeyEvent.VK_ESCAPE, KeyEvent.VK_W);
            desk.waitForText("position", "Frame 5 ");
            desk.press(KeyEvent.VK_END, KeyEvent.VK_LEFT);
            desk.waitForText("position", "Frame 10 ");
            desk.chord(KeyEvent.VK_CONTROL, KeyEvent.VK_PAGE_UP);
            desk.waitForText("position", "Frame 0 (0 to 2)");
            desk.chord(KeyEvent.VK_CONTROL, KeyEvent.VK_PAGE_UP);
            desk.waitForText("position", "Frame 10 ");
        }
    }

    @Test
    void theKeysOfAControlThatIsHiddenGoToThePicture() throws Exception {
        try (Desk desk = new Desk(generate("b.cine", "--encoding p10 --frames 3"), generate("a.seq", "--frames 20"))) {
            desk.waitForText("position", "(0 to 19)");
            desk.click("Crop");
            desk.chord(KeyEvent.VK_CONTROL, KeyEvent.VK_PAGE_UP);
            desk.waitForText("position", "Frame 0 (0 to 2)");
            desk.press(KeyEvent.VK_END);
            desk.waitForText("position", "Frame 2 (0 to 2)");
        }
    }

    @Test
    void anArchivistNeedsNoTerminal() throws Exception {
        Path source = Files.createDirectory(folder.resolve("shots"));
        Path cine = generate("shots/a.cine", "--encoding p10");
        try (Desk desk = new Desk()) {
            desk.chord(KeyEvent.VK_ALT, KeyEvent.VK_A);
            desk.press(KeyEvent.VK_ENTER);
            desk.enter("Originals", source.toString());
            desk.enter("Archive", folder.resolve("bag").toString());
            for (String[] task : new String[][] {
                {"Archive a folder", "Archived."},
                {"Verify", "matches its checksums"},
                {"Check against the source", "are safe to delete"}
            }) {
                desk.choose("task", task[0]);
                desk.click("Start");
                desk.waitForText("verdict", task[1]);
            }
            Files.writeString(source.resolve("new.txt"), "not archived");
            desk.press(KeyEvent.VK_ESCAPE);
            desk.click("picture");
            desk.chord(KeyEvent.VK_ALT, KeyEvent.VK_A);
            desk.press(KeyEvent.VK_DOWN, KeyEvent.VK_ENTER);
            assertThat(desk.text("verdict")).as("a verdict of before").isEmpty();
            desk.click("Start");
            desk.waitForText("verdict", "Do not delete");
            assertThat(desk.text("log")).contains("new.txt: not covered");
            desk.choose("task", "Restore");
            assertThat(desk.text("verdict")).isEmpty();
            desk.enter("Restore into", folder.resolve("back").toString());
            desk.click("Start");
            desk.waitForText("verdict", "Restored.");

            desk.choose("task", "Verify");
            desk.enter("Archive", source.toString());
            desk.click("Start");
            desk.waitForText("verdict", "no checksums");

            Path archived = folder.resolve("bag/data/a.cine");
            FileTime time = Files.getLastModifiedTime(archived);
            byte[] sound = Files.readAllBytes(archived);
            byte[] flipped = sound.clone();
            flipped[sound.length - 100] ^= 1;
            Files.setLastModifiedTime(Files.write(archived, flipped), time);
            desk.choose("task", "Repair");
            desk.enter("Archive", folder.resolve("bag").toString());
            desk.click("Start");
            desk.waitForText("verdict", "Nothing in the archive is damaged");
            assertThat(archived).hasBinaryContent(sound);
        }
        assertThat(folder.resolve("back/a.cine")).hasSameBinaryContentAs(cine);
    }

    /** FlatLaf takes the font from the desktop, which at 192 dpi is twice the size. */
    @Test
    void theLayoutFollowsTheFont() throws Exception {
        UIManager.put("defaultFont", new Font(Font.DIALOG, Font.PLAIN, 26));
        try (Desk desk = new Desk(generate("a.seq", "--frames 8"))) {
            for (String name : List.of("Crop", "GRBG", "Convert", "Keep the sharpest")) {
                Component control = desk.find(name);
                assertThat(control.getHeight()).as(name).isGreaterThan(30);
                assertThat(Desk.onEventThread(() -> control.getWidth() - control.getPreferredSize().width))
                        .as(name)
                        .isNotNegative();
            }
        } finally {
            UIManager.put("defaultFont", null);
        }
    }

    @Test
    void withoutADisplayOneLineSaysSo() throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "-u", "DISPLAY"));
        command.addAll(Run.javaCommand("-XX:TieredStopAtLevel=1", "view"));
        assumeTrue(System.getProperty("os.name").equals("Linux"));

        Run.program(folder, command).fails(2, "no display");
    }

    private static <T> JComponent rendered(JComboBox<T> list) {
        return (JComponent)
                list.getRenderer().getListCellRendererComponent(new JList<T>(), list.getItemAt(0), 0, false, false);
    }

    private static void drop(JFrame window, Path file) throws Exception {
        Transferable files = new Transferable() {
            @Override
            public DataFlavor[] getTransferDataFlavors() {
                return new DataFlavor[] {DataFlavor.javaFileListFlavor};
            }

            @Override
            public boolean isDataFlavorSupported(DataFlavor flavor) {
                return flavor.isFlavorJavaFileListType();
            }

            @Override
            public Object getTransferData(DataFlavor flavor) {
                return List.of(file.toFile());
            }
        };
        assertThat(Desk.onEventThread(() ->
                        window.getTransferHandler().importData(new TransferHandler.TransferSupport(window, files))))
                .isTrue();
    }
}
