package org.hpz.benchmarks;

import java.util.List;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.Verdict;

/** The one verdict by which a benchmark counts a result. */
public final class OverallVerdict {
    private OverallVerdict() {}

    /** Returns unsafe if some property is, and safe if all are. */
    public static Verdict of(Result result) {
        List<Verdict> verdicts =
                result.properties().stream().map(PropertyResult::verdict).toList();
        if (verdicts.contains(Verdict.UNSAFE)) {
            return Verdict.UNSAFE;
        }
        return verdicts.contains(Verdict.UNKNOWN) ? Verdict.UNKNOWN : Verdict.SAFE;
    }
}
