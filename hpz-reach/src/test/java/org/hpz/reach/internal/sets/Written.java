package org.hpz.reach.internal.sets;

import java.nio.file.Path;
import java.util.Arrays;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.Queries;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.format.set.SetReader;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.model.SetForm;

/** Sets from text, for tests. */
final class Written {
    static final Budget BUDGET = Budget.nodes(50_000);

    private Written() {}

    static SetForm form(String text) {
        return SetReader.parse(text, "set.yaml", Path.of("."));
    }

    static WrittenSet set(String text) {
        return new WrittenSet(form(text), new BranchAndBound(), null, BUDGET);
    }

    static String text(Hpz set) {
        return Json.toText(SetWriter.toJson(set));
    }

    /** Returns whether the set misses the point. */
    static Answer misses(WrittenSet set, double... point) {
        return Queries.isEmpty(
                set.misses(Arrays.stream(point).mapToObj(Expr::number).toList(), Long.MAX_VALUE));
    }
}
