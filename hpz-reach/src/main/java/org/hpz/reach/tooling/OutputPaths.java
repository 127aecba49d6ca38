package org.hpz.reach.tooling;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.text.OutputFiles;

/** Looks at the names of outputs, and refuses a place that cannot be written before a long run. It creates nothing. */
public final class OutputPaths {
    private static final int LONGEST_NAME = 255;

    private OutputPaths() {}

    /**
     * Checks the file of an option.
     *
     * @param extensions those that are allowed, without the dot; a device or a pipe needs none
     * @param inputs files that must not be overwritten
     */
    public static void checkFile(String option, Path file, List<String> extensions, Path... inputs) {
        if (Files.isDirectory(file)) {
            throw refusal(option, file, "it is a folder");
        }
        boolean device = Files.exists(file) && !Files.isRegularFile(file);
        for (Path input : inputs) {
            if (!device && isSame(file, input)) {
                throw refusal(option, file, "the command also uses that file");
            }
        }
        if (!device && !extensions.contains(OutputFiles.extension(file))) {
            throw refusal(option, file, "the name must end in ." + String.join(" or .", extensions));
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw refusal(option, file, "permission denied");
        }
        if (!device) {
            checkNearestFolder(option, file, file.toAbsolutePath());
        }
    }

    /** Checks the folder of an option, which need not exist yet. */
    public static void checkFolder(String option, Path folder) {
        checkNearestFolder(option, folder, folder.toAbsolutePath().resolve("file"));
    }

    /** Returns the extension that picks a file's format: in lower case, and without the dot. */
    public static String extension(Path file) {
        return OutputFiles.extension(file);
    }

    /** Returns a file's name without its folder and its extension, after which its outputs are named. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    private static void checkNearestFolder(String option, Path given, Path file) {
        for (Path name : file) {
            if (name.toString().length() > LONGEST_NAME) {
                throw refusal(option, given, "the name is too long");
            }
        }
        Path nearest = file.getParent();
        while (nearest != null && !Files.exists(nearest)) {
            nearest = nearest.getParent();
        }
        if (nearest != null && !Files.isDirectory(nearest)) {
            throw refusal(option, given, nearest + " is not a folder");
        }
        if (nearest != null && !Files.isWritable(nearest)) {
            throw refusal(option, given, "permission denied in " + nearest);
        }
    }

    static boolean isSame(Path one, Path other) {
        try {
            return (Files.exists(one) && Files.exists(other))
                    ? Files.isSameFile(one, other)
                    : one.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + one + ": " + OutputFiles.reason(e), e);
        }
    }

    private static InputException refusal(String option, Path path, String reason) {
        return new InputException(option + ": cannot write " + path + ": " + reason);
    }
}
