package org.hpz.reach.internal.format.matlab;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.Limits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Source;

/**
 * Hands the bytes of a .mat file to the library that parses it, and memory for its matrices. The library's own sources use
 * {@code sun.misc.Unsafe}, at which newer JDKs warn, and they decompress without a limit.
 */
final class MatSource implements Source, BufferAllocator {
    private final ByteBuffer bytes;
    private int inflatable;

    MatSource(byte[] content) {
        this(content, Limits.DATA_BYTES);
    }

    private MatSource(byte[] content, int inflatable) {
        this.bytes = ByteBuffer.wrap(content);
        this.inflatable = inflatable;
    }

    /** Fails unless the last variable ends with the file. The library overlooks a cut within the tag of a variable. */
    void checkWhole() throws IOException {
        long end = Mat5.FILE_HEADER_SIZE;
        while (end + Mat5.MATRIX_TAG_SIZE <= bytes.capacity()) {
            end += Mat5.MATRIX_TAG_SIZE + Integer.toUnsignedLong(bytes.getInt((int) end + Integer.BYTES));
        }
        if (end != bytes.capacity()) {
            throw new IOException("the file is cut short");
        }
    }

    /** Returns the next bytes, and moves past them. */
    private ByteBuffer take(long count) throws IOException {
        if (count < 0 || count > bytes.remaining()) {
            // The library takes an EOFException for the regular end of the file.
            throw bytes.hasRemaining() ? new IOException("the file is cut short") : new EOFException();
        }
        ByteBuffer taken = bytes.slice(bytes.position(), (int) count).order(bytes.order());
        bytes.position(bytes.position() + (int) count);
        return taken;
    }

    @Override
    public Source readInflated(int count, int bufferSize) throws IOException {
        ByteBuffer packed = take(count);
        try (InputStream in =
                new InflaterInputStream(new ByteArrayInputStream(packed.array(), packed.arrayOffset(), count))) {
            // A variable starts with its type and its length, so one that is too large need not be unpacked.
            byte[] tag = in.readNBytes(Mat5.MATRIX_TAG_SIZE);
            long length = tag.length
                    + Integer.toUnsignedLong(ByteBuffer.wrap(tag).order(order()).getInt(Integer.BYTES));
            if (length > inflatable) {
                throw new InputException(
                        "the matrices are over the size limit of " + (Limits.DATA_BYTES >> 20) + " MB");
            }
            inflatable -= (int) length;
            byte[] content = Arrays.copyOf(tag, (int) length);
            // Asking for a byte more makes the stream test its checksum.
            if (in.readNBytes(content, tag.length, content.length - tag.length) < length - tag.length
                    || in.read() >= 0) {
                throw new IOException("a variable is not as long as it says");
            }
            return new MatSource(content, 0).order(order());
        }
    }

    @Override
    public ByteBuffer allocate(int count) {
        if (count > Math.max(bytes.capacity(), Limits.DATA_BYTES - inflatable)) {
            throw new IllegalStateException("a matrix is longer than the file");
        }
        return ByteBuffer.allocate(count);
    }

    @Override
    public void release(ByteBuffer buffer) {}

    @Override
    public Source order(ByteOrder order) {
        bytes.order(order);
        return this;
    }

    @Override
    public ByteOrder order() {
        return bytes.order();
    }

    @Override
    public long getPosition() {
        return bytes.position();
    }

    @Override
    public byte readByte() throws IOException {
        return take(Byte.BYTES).get();
    }

    @Override
    public void readBytes(byte[] into, int offset, int count) throws IOException {
        take(count).get(into, offset, count);
    }

    @Override
    public short readShort() throws IOException {
        return take(Short.BYTES).getShort();
    }

    @Override
    public void readShorts(short[] into, int offset, int count) throws IOException {
        take((long) count * Short.BYTES).asShortBuffer().get(into, offset, count);
    }

    @Override
    public int readInt() throws IOException {
        return take(Integer.BYTES).getInt();
    }

    @Override
    public void readInts(int[] into, int offset, int count) throws IOException {
        take((long) count * Integer.BYTES).asIntBuffer().get(into, offset, count);
    }

    @Override
    public long readLong() throws IOException {
        return take(Long.BYTES).getLong();
    }

    @Override
    public void readLongs(long[] into, int offset, int count) throws IOException {
        take((long) count * Long.BYTES).asLongBuffer().get(into, offset, count);
    }

    @Override
    public float readFloat() throws IOException {
        return take(Float.BYTES).getFloat();
    }

    @Override
    public void readFloats(float[] into, int offset, int count) throws IOException {
        take((long) count * Float.BYTES).asFloatBuffer().get(into, offset, count);
    }

    @Override
    public double readDouble() throws IOException {
        return take(Double.BYTES).getDouble();
    }

    @Override
    public void readDoubles(double[] into, int offset, int count) throws IOException {
        take((long) count * Double.BYTES).asDoubleBuffer().get(into, offset, count);
    }

    @Override
    public void readByteBuffer(ByteBuffer into) throws IOException {
        into.put(take(into.remaining()));
    }

    @Override
    public void skip(long count) throws IOException {
        take(count);
    }

    @Override
    public boolean isMutatedByChildren() {
        return false;
    }

    @Override
    public void close() {}
}
