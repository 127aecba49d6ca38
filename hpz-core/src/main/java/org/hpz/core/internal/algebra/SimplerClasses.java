package org.hpz.core.internal.algebra;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.SetClass;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;

/** Supersets of a part with fewer kinds of terms. Each is the part itself if that has none of them. */
public final class SimplerClasses {
    private SimplerClasses() {}

    /** Returns a superset in the class, and the set itself, but for rounding, if it is in it by its form. */
    public static Hpz enclose(Hpz set, SetClass kind, EmptinessSolver solver, Budget budget) {
        boolean plain =
                set.parts().size() == 1 && set.parts().get(0).constraints().isEmpty();
        return switch (kind) {
            case HYBRID_ZONOTOPE -> each(set, SimplerClasses::linear);
            case CONSTRAINED_ZONOTOPE -> withoutChoices(each(set, SimplerClasses::linear));
            case CONSTRAINED_POLYNOMIAL_ZONOTOPE ->
                each(
                        Hpz.of(
                                set.dimension(),
                                set.parts().size() > 1 ? List.of(Combinations.weighted(set.parts())) : set.parts()),
                        SimplerClasses::withSquaredBinaries);
            case POLYNOMIAL_ZONOTOPE ->
                plain ? each(set, part -> Parts.withoutRanges(withoutBinaries(part))) : box(set, solver, budget);
            case ZONOTOPE ->
                plain
                        ? each(set, part -> Parts.withoutRanges(withoutBinaries(linear(part))))
                        : box(set, solver, budget);
            case BOX -> box(set, solver, budget);
        };
    }

    private static Hpz each(Hpz set, UnaryOperator<Part> change) {
        return Hpz.of(set.dimension(), set.parts().stream().map(change).toList());
    }

    private static Hpz box(Hpz set, EmptinessSolver solver, Budget budget) {
        return Hpz.box(set.bounds(1e-3, solver, budget).outer());
    }

    private static Hpz withoutChoices(Hpz set) {
        return set.parts().isEmpty() ? set : Hpz.of(withoutBinaries(Combinations.asOne(set.parts())));
    }

    /** Lets each binary take all values between its two. */
    static Part withoutBinaries(Part part) {
        return relaxed(part).toPart();
    }

    /** Keeps the set as it is: a factor whose square is 1 is a binary. */
    private static Part withSquaredBinaries(Part part) {
        Draft draft = relaxed(part);
        for (int place : Draft.of(part).binaries) {
            draft.constraints.add(new Row().add(Monomial.of(place, 2), 1).within(Interval.ONE));
        }
        return draft.measured().toPart();
    }

    private static Draft relaxed(Part part) {
        Draft draft = Draft.of(part);
        draft.binaries.forEach(place -> draft.factors.set(place, Factor.continuous()));
        draft.binaries.clear();
        return draft;
    }

    /** Gives each nonlinear monomial a factor, which all rows share. */
    private static Part linear(Part part) {
        Draft draft = Draft.of(part);
        Map<Monomial, Monomial> standIns = new HashMap<>();
        for (Row row : draft.rows()) {
            for (Map.Entry<Monomial, Double> term : new LinkedHashMap<>(row.terms).entrySet()) {
                Monomial monomial = term.getKey();
                if (monomial.degree() > 1) {
                    Interval weight = Interval.point(term.getValue()).times(monomial.isEven() ? 0.5 : 1);
                    row.terms.remove(monomial);
                    row.add(standIns.computeIfAbsent(monomial, key -> draft.linear(Factor.continuous())), weight);
                    row.add(Monomial.ONE, monomial.isEven() ? weight : Interval.ZERO);
                }
            }
        }
        return draft.toPart();
    }
}
