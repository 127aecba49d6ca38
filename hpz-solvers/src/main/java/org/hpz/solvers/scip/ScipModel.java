package org.hpz.solvers.scip;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.FlatRow;
import org.hpz.core.internal.search.FlatRow.Term;
import org.hpz.core.internal.search.Numbering;
import org.hpz.solvers.external.WidenedRow;
import org.jspecify.annotations.Nullable;

/** A part written into SCIP's current problem. Closing releases what was created. */
final class ScipModel implements AutoCloseable {
    private static final int BINARY = 0;
    private static final int CONTINUOUS = 3;

    private final ScipLibrary library;
    private final Pointer scip;
    private final Numbering numbering = new Numbering();
    private final List<Pointer> factorVariables = new ArrayList<>();
    private final List<Pointer> allVariables = new ArrayList<>();
    private final List<Pointer> allExpressions = new ArrayList<>();
    private final Map<Monomial, Pointer> expressions = new HashMap<>();

    ScipModel(ScipLibrary library, Pointer scip) {
        this.library = library;
        this.scip = scip;
    }

    WidenedRow.Goal add(Part part, Polynomial objective) {
        for (Constraint constraint : part.constraints()) {
            addRow(WidenedRow.of(constraint, flatten(constraint.row())), null);
        }
        WidenedRow.Goal goal = new WidenedRow.Goal(flatten(objective), objective.spread());
        if (!goal.isConstant()) {
            addRow(goal.widened(), variable(-WidenedRow.FAR, WidenedRow.FAR, 1, CONTINUOUS));
        }
        return goal;
    }

    @Nullable
    Map<Factor, Double> solution() {
        Pointer best = library.pointer("getBestSol", scip);
        if (best == null) {
            return null;
        }
        return numbering.assign(factorVariables.stream()
                .mapToDouble(variable -> library.real("getSolVal", scip, best, variable))
                .toArray());
    }

    private FlatRow flatten(Polynomial row) {
        FlatRow flat = numbering.flatten(row);
        while (factorVariables.size() < numbering.factors().size()) {
            Pointer variable = variable(-1, 1, 0, CONTINUOUS);
            if (numbering.factors().get(factorVariables.size()).isBinary()) {
                // SCIP's binary variables are 0 or 1.
                Pointer[] both = {variable, variable(0, 1, 0, BINARY)};
                addConstraint(
                        library.create("createConsBasicLinear", scip, "", 2, both, new double[] {1, -2}, -1.0, -1.0));
            }
            factorVariables.add(variable);
        }
        return flat;
    }

    /** Adds that the terms, less the variable if there is one, lie within the bounds. */
    private void addRow(WidenedRow row, @Nullable Pointer subtracted) {
        List<Term> kept = row.terms();
        boolean linear = kept.stream().allMatch(term -> term.monomial().degree() == 1);
        int count = kept.size() + (subtracted == null ? 0 : 1);
        // JNA cannot pass an array without elements.
        Pointer[] operands = new Pointer[count + 1];
        double[] coefficients = new double[count + 1];
        for (int k = 0; k < kept.size(); k++) {
            Term term = kept.get(k);
            operands[k] = linear ? factorVariables.get(term.variable()) : expression(term.monomial());
            coefficients[k] = term.coefficient();
        }
        if (subtracted != null) {
            operands[count - 1] = linear ? subtracted : expression("createExprVar", subtracted, null, null);
            coefficients[count - 1] = -1;
        }
        double lower = row.lower();
        double upper = row.upper();
        if (linear) {
            addConstraint(
                    library.create("createConsBasicLinear", scip, "", count, operands, coefficients, lower, upper));
        } else {
            Pointer sum = expression("createExprSum", count, operands, coefficients, 0.0, null, null);
            addConstraint(
                    library.create("createConsBasicNonlinear", scip, "", sum, orInfinite(lower), orInfinite(upper)));
        }
    }

    /** A side that cannot bind must not make a convex constraint look two-sided. */
    private double orInfinite(double side) {
        return Math.abs(side) > WidenedRow.FAR ? Math.copySign(library.real("infinity", scip), side) : side;
    }

    private void addConstraint(Pointer constraint) {
        try {
            library.call("addCons", scip, constraint);
        } finally {
            library.call("releaseCons", scip, new PointerByReference(constraint));
        }
    }

    private Pointer variable(double lower, double upper, double cost, int type) {
        Pointer variable = library.create("createVarBasic", scip, "v" + allVariables.size(), lower, upper, cost, type);
        allVariables.add(variable);
        library.call("addVar", scip, variable);
        return variable;
    }

    private Pointer expression(Monomial monomial) {
        Pointer known = expressions.get(monomial);
        if (known != null) {
            return known;
        }
        Pointer created;
        if (monomial.degree() == 1) {
            created = expression("createExprVar", factorVariables.get(monomial.place(0)), null, null);
        } else if (monomial.length() == 1) {
            Pointer base = expression(Monomial.of(monomial.place(0), 1));
            created = expression("createExprPow", base, (double) monomial.exponent(0), null, null);
        } else {
            Pointer[] powers = new Pointer[monomial.length()];
            for (int i = 0; i < powers.length; i++) {
                powers[i] = expression(Monomial.of(monomial.place(i), monomial.exponent(i)));
            }
            created = expression("createExprProduct", powers.length, powers, 1.0, null, null);
        }
        expressions.put(monomial, created);
        return created;
    }

    private Pointer expression(String function, @Nullable Object... arguments) {
        Pointer created = library.create(function, scip, arguments);
        allExpressions.add(created);
        return created;
    }

    @Override
    public void close() {
        for (Pointer expression : allExpressions) {
            library.call("releaseExpr", scip, new PointerByReference(expression));
        }
        for (Pointer variable : allVariables) {
            library.call("releaseVar", scip, new PointerByReference(variable));
        }
    }
}
