package dev.rawreel.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rawreel.testing.Run;
import dev.rawreel.testing.Stored;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.event.KeyEvent;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JProgressBar;
import javax.swing.TransferHandler;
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
            desk.click("GRBG");
            desk.waitForText("command", "--bayer grbg");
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
            desk.click("Convert");
            assertThat(desk.text("report")).contains("5 frames of 80x70 bayer-rggb", command);
            desk.click("Write");
            desk.waitForText("message", "Wrote");
        }
        Path fromWindow = Files.move(folder.resolve("it's Jupiter.ser"), folder.resolve("window.ser"));
        Run.installIn(folder);

        Run.program(folder, List.of("sh", "-c", "./" + command)).expect(0);

        assertThat(command).endsWith("--bayer grbg --frames 2:7 --crop 21,10,80,70");
        assertThat(folder.resolve("it's Jupiter.ser")).hasSameBinaryContentAs(fromWindow);
    }

    @Test
    void itShowsLossesAndAsksBeforeReplacing() throws Exception {
        Path ser = Files.writeString(folder.resolve("a.ser"), "precious");
        try (Desk desk = new Desk(generate("a.cine", "--pattern planet --size 120x88 --frames 8"))) {
            // The pictures of the patterns come with the first frame, and move the controls below them.
            desk.waitForText("position", "Frame 0 ");
            desk.click("Centre the planet");
            desk.click("Keep the sharpest");
            desk.waitForText("position", "sharpness");
            desk.click("Convert");
            assertThat(desk.text("report"))
                    .contains("REPLACES " + ser, "2 frames", "frame numbers", "--center auto --best 25% --force");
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
            desk.click("All open files");
            desk.click("Normalize");
            desk.click("Write");
            desk.waitForText("message", "b-normalized.cine");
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
            desk.click("Write");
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
            desk.waitForText("position", "(0 to 3)");
            assertThat(desk.text("message")).contains("<html><b>stale.seq: AllocatedFrames is 4");
            desk.clickTab(1);
            desk.click("frame-count");
            desk.press(KeyEvent.VK_END, KeyEvent.VK_ENTER);
            desk.waitForText("position", "(0 to 7)");
            desk.click("picture");
            desk.press(KeyEvent.VK_SPACE);
            desk.waitForText("position", "Frame 5 ");

            JComboBox<?> files = (JComboBox<?>) desk.find("files");
            assertThat(Desk.onEventThread(() -> rendered(files).getClientProperty(BasicHTML.propertyKey)))
                    .isNull();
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
