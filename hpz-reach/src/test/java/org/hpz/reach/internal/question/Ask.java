package org.hpz.reach.internal.question;

import java.time.Duration;
import java.util.List;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Models;
import org.hpz.reach.Pipeline;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.plugin.Wiring;

/** Asks through the public API, with so much time that no answer depends on the machine. */
public final class Ask {
    public static final EmptinessSolver SOLVER =
            Wiring.open(Pipeline.defaults()).plugins().solver();

    private Ask() {}

    public static Analysis about(Model model) {
        return Analysis.of(model).withTimeout(Duration.ofMinutes(10));
    }

    public static List<PropertyResult> results(String model) {
        return about(Models.parse(model)).verify().properties();
    }

    public static List<Verdict> verdicts(String model) {
        return results(model).stream().map(PropertyResult::verdict).toList();
    }

    public static boolean mayHold(Hpz set, double... point) {
        return set.contains(point, SOLVER, Budget.nodes(200)) != Answer.NO;
    }

    public static List<double[]> points(Hpz set, int count) {
        return set.samples(count, 1, SOLVER, Budget.nodes(200));
    }
}
