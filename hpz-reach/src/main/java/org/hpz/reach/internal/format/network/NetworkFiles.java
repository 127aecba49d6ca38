package org.hpz.reach.internal.format.network;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Encodings;
import org.hpz.reach.internal.format.document.ReadFiles;
import org.hpz.reach.internal.format.matlab.MatNetwork;
import org.hpz.reach.internal.format.onnx.Onnx;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.operator.NetworkFunction;

/** Reads an ONNX, .nnet or .mat file as a network. */
public final class NetworkFiles {
    private static final int MAX_BYTES = 32 << 20;
    /** What training frameworks save for themselves. */
    private static final Set<String> CHECKPOINTS =
            Set.of("pt", "pth", "ckpt", "pkl", "h5", "keras", "zip", "safetensors");

    private NetworkFiles() {}

    /**
     * Returns the network in a file.
     *
     * @throws InputException without a place, so that the caller can add that of the reference; it names the file
     */
    public static NetworkFunction read(String name, Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new InputException(Files.exists(file) ? "it is not a regular file" : "there is no such file");
            }
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException("it is larger than " + (MAX_BYTES >> 20) + " MB");
            }
            return parse(name, ReadFiles.note(file.toString(), Files.readAllBytes(file)), file);
        } catch (IOException e) {
            throw new InputException(
                    "the network " + name + " in " + file + " cannot be read: " + OutputFiles.reason(e));
        } catch (InputException e) {
            throw new InputException("the network " + name + " in " + file + " cannot be used: " + e.reason());
        }
    }

    private static NetworkFunction parse(String name, byte[] bytes, Path file) {
        String extension = OutputFiles.extension(file);
        if (Documents.isMatFile(bytes) || extension.equals("mat")) {
            return MatNetwork.read(name, bytes, file.toString());
        }
        if (extension.equals("nnet")) {
            return Nnet.read(name, Encodings.decode(bytes));
        }
        try {
            return Onnx.parse(name, bytes, Documents.folderOf(file));
        } catch (InputException fault) {
            throw CHECKPOINTS.contains(extension)
                    ? new InputException("a ." + extension + " file cannot be read; export the network to ONNX")
                    : fault;
        }
    }
}
