package org.hpz.reach.internal.format.onnx;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.ReadFiles;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.operator.NetworkBuilder;

/** Decodes ONNX's TensorProto. Every number keeps its exact value. */
final class OnnxTensors {
    static final int NAME = 8;

    private static final int DIMS = 1;
    private static final int DATA_TYPE = 2;
    private static final int RAW_DATA = 9;
    private static final int EXTERNAL_DATA = 13;
    private static final int DATA_LOCATION = 14;
    private static final int KEY = 1;
    private static final int VALUE = 2;

    private final NetworkBuilder builder;
    private final Path folder;
    private double count;

    /** Takes the folder of the model's file, in which its external data must lie. */
    OnnxTensors(NetworkBuilder builder, Path folder) {
        this.builder = builder;
        this.folder = folder;
    }

    static Tensor floats(NetworkBuilder builder, double[] numbers) {
        return new Tensor(
                new int[] {numbers.length},
                Arrays.stream(numbers).mapToInt(builder::constant).toArray(),
                false);
    }

    /** A number beyond 2^53 serves as the end of a slice. It is kept as infinite, which no sum or product accepts. */
    static int whole(NetworkBuilder builder, long number) {
        boolean exact = number >= -(1L << 53) && number <= 1L << 53;
        return builder.constant(exact ? (double) number : Long.signum(number) * Double.POSITIVE_INFINITY);
    }

    Tensor read(ProtobufMessage tensor) {
        String name = "the tensor `" + tensor.text(NAME) + "`";
        OnnxType type = OnnxType.of(tensor.integer(DATA_TYPE, 0), name);
        int[] shape = Tensor.shape(tensor.integers(DIMS));
        int size = Tensor.size(shape);
        count += size;
        NetworkBuilder.checkWeights(count);
        ByteBuffer raw = tensor.integer(DATA_LOCATION, 0) != 0
                ? external(tensor, name, size * type.bytes)
                : tensor.message(RAW_DATA).bytes().asReadOnlyByteBuffer();
        long[] listed = tensor.numbers(type.field, type.wireType());
        if (raw.remaining() + (long) listed.length * type.bytes != (long) size * type.bytes
                || (raw.hasRemaining() && listed.length > 0)) {
            throw misfit(name, shape);
        }
        int[] entries = new int[size];
        for (int i = 0; i < size; i++) {
            long bits = listed.length > 0 ? listed[i] : littleEndian(raw, type.bytes);
            if (!type.isWhole() && Double.isNaN(type.value(bits))) {
                throw new InputException("entry " + i + " of " + name + " is not a finite number");
            }
            entries[i] = type.isWhole() ? whole(builder, type.narrow(bits)) : builder.constant(type.value(bits));
        }
        return new Tensor(shape, entries, type.isWhole());
    }

    private static InputException misfit(String name, int[] shape) {
        return ProtobufMessage.damaged("the data of " + name + " do not fit its shape " + Arrays.toString(shape));
    }

    private static long littleEndian(ByteBuffer raw, int bytes) {
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits |= Byte.toUnsignedLong(raw.get()) << (Byte.SIZE * i);
        }
        return bits;
    }

    private ByteBuffer external(ProtobufMessage tensor, String name, int length) {
        Map<String, String> entries = new HashMap<>();
        tensor.messages(EXTERNAL_DATA).forEach(entry -> entries.put(entry.text(KEY), entry.text(VALUE)));
        String location = entries.getOrDefault("location", "");
        String kept = name + " is kept in the file " + Suggestions.quote(location);
        try (RandomAccessFile data = new RandomAccessFile(beside(location, kept).toFile(), "r")) {
            ReadFiles.noteWhole(beside(location, kept));
            long offset = Long.parseLong(entries.getOrDefault("offset", "0"));
            long stated = Long.parseLong(entries.getOrDefault("length", "0"));
            if (offset < 0 || (stated != 0 && stated != length)) {
                throw misfit(name, Tensor.shape(tensor.integers(DIMS)));
            }
            if (offset > data.length() - length) {
                throw new InputException(kept + ", which is cut short");
            }
            byte[] bytes = new byte[length];
            data.seek(offset);
            data.readFully(bytes);
            return ByteBuffer.wrap(bytes);
        } catch (NumberFormatException | InvalidPathException e) {
            throw ProtobufMessage.damaged("the place of " + name + " is malformed");
        } catch (IOException e) {
            throw new InputException(kept + ", which cannot be read: " + OutputFiles.reason(e));
        }
    }

    /** A model from elsewhere must not make the program read any other file, also not through a link. */
    private Path beside(String location, String kept) throws IOException {
        Path home = folder.toAbsolutePath().toRealPath();
        Path file = home.resolve(location.replace('\\', '/')).normalize();
        if (Path.of(location).isAbsolute()
                || !file.startsWith(home)
                || (Files.exists(file) && !file.toRealPath().startsWith(home))) {
            throw new InputException(
                    kept + ", which is outside the network's folder; external data must lie beside it");
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(kept + ", which is missing; copy the external data along with the network");
        }
        return file;
    }
}
