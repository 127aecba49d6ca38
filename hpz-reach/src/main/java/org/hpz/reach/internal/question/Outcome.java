package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.engine.Stop;

/**
 * What a job has established.
 *
 * @param steps the steps that it bounded, from step 0
 * @param properties one verdict for each property of the job's model, if they were asked for
 * @param stop why it did no better
 * @param witnesses the trajectories that attain the steps' inner bounds, if they were asked for
 */
public record Outcome(
        List<StepResult> steps,
        List<PropertyResult> properties,
        List<Warning> warnings,
        Stop stop,
        List<Counterexample> witnesses) {
    public Outcome(List<StepResult> steps, List<PropertyResult> properties, List<Warning> warnings, Stop stop) {
        this(steps, properties, warnings, stop, List.of());
    }

    /** Returns whether more work or time might have done better. */
    public boolean isCutShort() {
        return stop == Stop.WORK || stop == Stop.TIMEOUT;
    }

    /** Returns whether the steps end early only because the assumption leaves no trajectory. */
    public boolean isExtinct() {
        return warnings.stream().anyMatch(warning -> warning.kind() == Warning.Kind.NONE_LEFT);
    }

    /** Returns the warnings that hold for later steps too. A mode may well be entered there. */
    public List<Warning> warningsForMoreSteps() {
        return warnings.stream()
                .filter(warning -> warning.kind() != Warning.Kind.UNUSED_MODE)
                .toList();
    }

    /** Returns this with the steps of an earlier outcome if that has more, and with each verdict that either has reached. */
    public Outcome withBestOf(Outcome earlier) {
        boolean further = steps.size() >= earlier.steps.size();
        Outcome more = further ? this : earlier;
        List<PropertyResult> verdicts = new ArrayList<>();
        for (int i = 0; i < properties.size(); i++) {
            PropertyResult own = more.properties.get(i);
            PropertyResult other = (further ? earlier : this).properties.get(i);
            verdicts.add(own.verdict() == Verdict.UNKNOWN && other.verdict() != Verdict.UNKNOWN ? other : own);
        }
        return new Outcome(more.steps, verdicts, more.warnings, stop, more.witnesses);
    }
}
