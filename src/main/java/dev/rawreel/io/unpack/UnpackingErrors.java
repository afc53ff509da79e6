package dev.rawreel.io.unpack;

import dev.rawreel.io.text.Failures;
import dev.rawreel.model.InputException;
import dev.rawreel.model.RawreelException;
import java.io.Closeable;
import java.io.EOFException;
import java.util.concurrent.Callable;
import org.apache.commons.io.IOUtils;

/** Turns whatever the unpacking libraries throw, unchecked exceptions included, into one of ours. */
final class UnpackingErrors {
    private UnpackingErrors() {}

    static <T> T guard(String name, Callable<T> step) throws RawreelException {
        try {
            return step.call();
        } catch (RawreelException e) {
            throw e;
        } catch (UnsupportedPacking e) {
            throw new InputException(
                    name,
                    "cannot be unpacked: " + e.getMessage() + "; unpack it with its own tool and give rawreel that",
                    e);
        } catch (Exception e) {
            // The tools write what they make of damaged data before they notice, so only a cut is safe with them.
            throw new InputException(
                    name,
                    "cannot be unpacked: " + Failures.describe(e).replaceFirst("\\.$", "")
                            + (e instanceof EOFException
                                    ? "; if it is cut, unpack what is left with its own tool and give rawreel that"
                                    : "; it is damaged, so use another copy"),
                    e);
        } catch (LinkageError e) {
            throw new InputException(name, Failures.describe(Compression.missingLibrary(e)), e);
        }
    }

    /** Likewise for a step that takes something over, which is closed if it fails. */
    static <T> T guard(String name, Closeable taken, Callable<T> step) throws RawreelException {
        try {
            return guard(name, step);
        } catch (RawreelException | RuntimeException | Error e) {
            IOUtils.closeQuietly(taken);
            throw e;
        }
    }
}
