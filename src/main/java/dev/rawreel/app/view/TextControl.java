package dev.rawreel.app.view;

import java.util.function.Consumer;
import javax.swing.JTextField;
import javax.swing.text.AbstractDocument;
import javax.swing.text.AttributeSet;
import javax.swing.text.BadLocationException;
import javax.swing.text.DocumentFilter;
import javax.swing.text.SimpleAttributeSet;

/** A text field that shows an entry, and passes on each key that is typed. */
@SuppressWarnings("serial") // Swing components are never serialized.
final class TextControl extends JTextField {
    private boolean busy;

    TextControl(String name, Consumer<String> typed) {
        super(4);
        setName(name);
        ((AbstractDocument) getDocument()).setDocumentFilter(new DocumentFilter() {
            @Override
            public void insertString(FilterBypass bypass, int at, String text, AttributeSet style)
                    throws BadLocationException {
                replace(bypass, at, 0, text, style);
            }

            @Override
            public void remove(FilterBypass bypass, int at, int length) throws BadLocationException {
                replace(bypass, at, length, "", SimpleAttributeSet.EMPTY);
            }

            @Override
            public void replace(FilterBypass bypass, int at, int length, String text, AttributeSet style)
                    throws BadLocationException {
                bypass.replace(at, length, text, style);
                quietly(() -> typed.accept(getText()));
            }
        });
    }

    void display(String entry, String hint, boolean wrong) {
        quietly(() -> Widgets.setText(this, entry));
        putClientProperty("JTextField.placeholderText", Widgets.plain(hint));
        putClientProperty("JComponent.outline", wrong ? Widgets.MISTAKE : null);
    }

    /** What is displayed is not typed, and what is being typed is not displayed over. */
    private void quietly(Runnable work) {
        if (!busy) {
            busy = true;
            try {
                work.run();
            } finally {
                busy = false;
            }
        }
    }
}
