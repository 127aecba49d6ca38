package org.hpz.reach.internal.read;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.hpz.core.InputException;
import org.hpz.reach.internal.model.SetForm;

/** Tells MATLAB's files from text. */
final class MatReader {
    private MatReader() {}

    static boolean recognises(byte[] head) {
        return new String(head, 0, Math.min(head.length, 20), US_ASCII).contains("MAT-file");
    }

    static SetForm read(byte[] bytes, String source) {
        throw new InputException(source, 0, ".mat files cannot be read yet");
    }
}
