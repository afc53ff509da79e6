package dev.rawreel.format.fits;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import nom.tam.fits.HeaderCard;
import nom.tam.util.FitsInputStream;

/** Has nom-tam-fits parse cards through one stream, since it sets 64 kB aside for each stream. For one thread. */
final class CardSyntax {
    private final Feed feed = new Feed();
    private final FitsInputStream in = new FitsInputStream(feed, Card.BYTES);

    /** @param image a card with its continuation cards */
    HeaderCard parse(String image) throws IOException {
        while (in.available() > 0) {
            in.skipAllBytes((long) in.available());
        }
        // The library looks one card ahead for a continuation.
        feed.load((image + " ".repeat(Card.BYTES)).getBytes(StandardCharsets.ISO_8859_1));
        return new HeaderCard(in);
    }

    private static final class Feed extends ByteArrayInputStream {
        Feed() {
            super(new byte[0]);
        }

        void load(byte[] bytes) {
            buf = bytes;
            pos = 0;
            count = bytes.length;
        }
    }
}
