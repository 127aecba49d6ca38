package org.hpz.reach.internal.question;

import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.jspecify.annotations.Nullable;

/** The results of a property, each with the evidence that its verdict has. */
public final class Verdicts {
    private Verdicts() {}

    public static PropertyResult safe(String name, @Nullable Double margin) {
        return new PropertyResult(name, Verdict.SAFE, margin, null, null, null);
    }

    public static PropertyResult unsafe(String name, Counterexample counterexample) {
        return new PropertyResult(name, Verdict.UNSAFE, null, counterexample, null, null);
    }

    public static PropertyResult unknown(String name, String reason) {
        return new PropertyResult(name, Verdict.UNKNOWN, null, null, null, reason);
    }
}
