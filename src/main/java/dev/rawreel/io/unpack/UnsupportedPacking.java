package dev.rawreel.io.unpack;

import java.io.IOException;

/** Data that may well be sound, but is packed in a way that is not read. */
final class UnsupportedPacking extends IOException {
    private static final long serialVersionUID = 1L;

    UnsupportedPacking(String reason) {
        super(reason);
    }
}
