package org.hpz.cli.sweep;

import java.util.List;
import org.hpz.cli.terminal.Failures;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The verdicts for one choice of the values.
 *
 * @param values one for each name of the sweep
 * @param properties none if the run failed
 */
record SweepRun(
        List<String> values,
        List<PropertyResult> properties,
        boolean rigorous,
        double seconds,
        Failures.@Nullable Told failure) {
    /** Returns unsafe if a property is, safe if all are, and otherwise unknown. */
    Verdict verdict() {
        if (properties.stream().anyMatch(property -> property.verdict() == Verdict.UNSAFE)) {
            return Verdict.UNSAFE;
        }
        return failure == null && properties.stream().allMatch(property -> property.verdict() == Verdict.SAFE)
                ? Verdict.SAFE
                : Verdict.UNKNOWN;
    }

    String lastValue() {
        return values.get(values.size() - 1);
    }
}
