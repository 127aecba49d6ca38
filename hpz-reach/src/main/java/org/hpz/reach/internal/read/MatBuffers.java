package org.hpz.reach.internal.read;

import java.nio.ByteBuffer;
import org.hpz.core.InputException;
import us.hebi.matlab.mat.format.BufferAllocator;

/** The memory for the matrices of one .mat file. It is counted after decompression, and needs no closing. */
public final class MatBuffers implements BufferAllocator {
    private long total;

    @Override
    public ByteBuffer allocate(int bytes) {
        total += bytes;
        if (total > Limits.DATA_BYTES) {
            throw new InputException("the file is damaged, or its matrices are over the size limit of "
                    + (Limits.DATA_BYTES >> 20) + " MB");
        }
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
}
