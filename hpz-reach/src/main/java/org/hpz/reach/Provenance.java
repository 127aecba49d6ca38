package org.hpz.reach;

import java.util.List;
import java.util.Optional;

/**
 * What produced a result. Each choice is written as on the command line, such as {@code taylor:order=5}.
 *
 * @param version the version of hpz
 * @param engine the engine
 * @param solver the emptiness solver
 * @param enclosure the enclosure
 * @param reduction the reduction
 * @param usage the work that each plug-in did
 */
public record Provenance(
        String version, String engine, String solver, String enclosure, String reduction, List<Usage> usage) {
    /**
     * The work of one plug-in.
     *
     * @param role {@code solver}, {@code enclosure} or {@code reduction}
     * @param calls how often it was called
     * @param seconds the time spent in it, summed over all threads
     */
    public record Usage(String role, long calls, double seconds) {}

    /** Copies the list. */
    public Provenance {
        usage = usage instanceof AnnotatedUsage ? usage : List.copyOf(usage);
    }

    /** Returns what the result is about, unless it was stored without that. It goes wherever {@link #usage} goes. */
    public Optional<Subject> subject() {
        return usage instanceof AnnotatedUsage known ? Optional.of(known.subject) : Optional.empty();
    }

    /** Returns this with a subject. */
    public Provenance about(Subject subject) {
        return new Provenance(version, engine, solver, enclosure, reduction, new AnnotatedUsage(usage, subject));
    }
}
