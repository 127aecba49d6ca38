package org.hpz.reach;

import org.hpz.core.Hpz;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one property, with its evidence.
 *
 * @param name the property's name
 * @param verdict whether it holds
 * @param margin if safe, a proved lower bound of how far the condition's comparisons stay from breaking it, where known
 * @param counterexample if unsafe, the trajectory that breaks it
 * @param invariant if safe for all time, the set that shows it
 * @param reason if unknown, where the precision was lost and what to try; if safe for all time, how the invariant shows it
 */
public record PropertyResult(
        String name,
        Verdict verdict,
        @Nullable Double margin,
        @Nullable Counterexample counterexample,
        @Nullable Hpz invariant,
        @Nullable String reason) {}
