package org.hpz.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.hpz.reach.internal.format.text.OutputFiles;

/** Reports a full disk or a closed pipe, which a {@code PrintWriter} on top of it would otherwise hide. */
final class StandardOutput extends OutputStream {
    private final OutputStream out;
    private boolean failed;

    StandardOutput(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (failed) {
            return;
        }
        try {
            out.write(bytes, offset, length);
            out.flush();
        } catch (IOException e) {
            failed = true;
            throw new UncheckedIOException("cannot write to standard output: " + OutputFiles.reason(e), e);
        }
    }
}
