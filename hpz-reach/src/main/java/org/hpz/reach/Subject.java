package org.hpz.reach;

import java.util.List;
import java.util.Optional;
import org.hpz.reach.internal.format.document.ReadFiles;
import org.jspecify.annotations.Nullable;

/**
 * What a result is about, so that it can be checked and repeated later.
 *
 * @param files the model's file, and then each file that was read for it
 * @param overrides the changes that were made to the model
 * @param options how it was asked
 * @param properties the properties that were asked
 * @param period the time of one step, if the model samples a flow
 */
public record Subject(
        List<Source> files,
        Overrides overrides,
        Options options,
        List<Claim> properties,
        @Nullable Double period) {
    /**
     * A file that was read.
     *
     * @param name its path, as it was opened
     * @param sha256 the hash of its bytes, in hexadecimal
     */
    public record Source(String name, String sha256) {}

    /**
     * The settings of an {@link Analysis}, beside its pipeline.
     *
     * @param question {@code reach}, {@code backward}, {@code verify}, {@code safe-set}, {@code control} or {@code estimate}
     * @param tolerance the gap at which refinement stops
     * @param timeout the seconds that the analysis was given
     */
    public record Options(String question, double tolerance, double timeout) {}

    /**
     * A property as it was written.
     *
     * @param name its name
     * @param text its claim and its window, as in {@code always: x <= 1, steps: [0, 9]}
     * @param expected the verdict that the model expects, if it says so
     */
    public record Claim(String name, String text, @Nullable Verdict expected) {}

    /** Copies the lists, but hashes no file before it is asked for. */
    public Subject {
        files = files instanceof ReadFiles ? files : List.copyOf(files);
        properties = List.copyOf(properties);
    }

    /** Returns the property of a name, if it was asked. */
    public Optional<Claim> property(String name) {
        return properties.stream().filter(claim -> claim.name.equals(name)).findFirst();
    }
}
