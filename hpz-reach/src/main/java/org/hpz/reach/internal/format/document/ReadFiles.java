package org.hpz.reach.internal.format.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.Subject;
import org.jspecify.annotations.Nullable;

/**
 * The files that one thread reads for a model. Readers of every kind report to it, so none can be missed on the way down. It keeps
 * the bytes that were read, and hashes them only on request.
 */
public final class ReadFiles extends AbstractList<Subject.Source> implements AutoCloseable {
    /** A larger file is hashed at once, which takes little beside reading it, and frees its bytes. */
    private static final int MOST_KEPT = 1 << 20;

    private static final ThreadLocal<@Nullable ReadFiles> OPEN = new ThreadLocal<>();

    private final List<String> names = new ArrayList<>();

    /** For each name its bytes, or their hash. */
    private final List<Object> contents = new ArrayList<>();

    private ReadFiles() {}

    /** Starts to list what this thread reads, until the list is closed. */
    public static ReadFiles open() {
        ReadFiles files = new ReadFiles();
        OPEN.set(files);
        return files;
    }

    /** Reports the bytes of a file, which must not be changed afterwards, and returns them. */
    public static byte[] note(String name, byte[] bytes) {
        ReadFiles files = OPEN.get();
        if (files != null && !files.names.contains(name)) {
            files.names.add(name);
            files.contents.add(
                    bytes.length > MOST_KEPT ? new Sha256().add(bytes).finish() : bytes);
        }
        return bytes;
    }

    /** Reports a file of which only parts are read. */
    public static void noteWhole(Path file) throws IOException {
        ReadFiles files = OPEN.get();
        if (files == null || files.names.contains(file.toString())) {
            return;
        }
        Sha256 hash = new Sha256();
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] part = in.readNBytes(MOST_KEPT); part.length > 0; part = in.readNBytes(MOST_KEPT)) {
                Overtime.check();
                hash.add(part);
            }
        }
        files.names.add(file.toString());
        files.contents.add(hash.finish());
    }

    /** Returns the hash of a model's file, or throws an {@link org.hpz.core.InputException} if it cannot be read. */
    public static String hash(Path file) {
        return new Sha256().add(Documents.bytes(file)).finish();
    }

    @Override
    public void close() {
        OPEN.remove();
    }

    @Override
    public synchronized Subject.Source get(int index) {
        if (contents.get(index) instanceof byte[] bytes) {
            contents.set(index, new Sha256().add(bytes).finish());
        }
        return new Subject.Source(names.get(index), (String) contents.get(index));
    }

    @Override
    public int size() {
        return names.size();
    }
}
