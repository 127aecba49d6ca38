package org.hpz.reach.internal.monitor;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.Formula;

/**
 * Reads a formula on the first steps of one trajectory, by its definition and in three-valued logic. Replays use it, so no
 * counterexample rests on the {@link FormulaAutomaton}.
 */
public final class FormulaTruth {
    private final List<List<Truth>> atoms;
    private final IdentityHashMap<Formula.Node, Map<Integer, Truth>> known = new IdentityHashMap<>();

    private FormulaTruth(List<List<Truth>> atoms) {
        this.atoms = atoms;
    }

    /** Takes the truth of each atom at each step from 0. At later steps all are unknown. */
    public static Truth of(Formula formula, List<List<Truth>> atoms) {
        return new FormulaTruth(atoms).at(formula.root(), 0);
    }

    /** Returns the first step up to which the atoms make the formula false, or their last step if there is none. */
    public static int brokenAt(Formula formula, List<List<Truth>> atoms) {
        int low = 0;
        int high = atoms.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (of(formula, atoms.subList(0, middle + 1)) == Truth.FALSE) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return high;
    }

    private Truth at(Formula.Node node, int step) {
        if (node instanceof Formula.Literal literal) {
            Truth atom = step < atoms.size() ? atoms.get(step).get(literal.atom()) : Truth.UNKNOWN;
            return atom == Truth.UNKNOWN ? atom : truth((atom == Truth.TRUE) == literal.holds());
        }
        if (node instanceof Formula.Junction junction) {
            Truth whole = truth(junction.all());
            for (Formula.Node operand : junction.operands()) {
                whole = join(junction.all(), whole, at(operand, step));
            }
            return whole;
        }
        Map<Integer, Truth> steps = known.computeIfAbsent(node, absent -> new HashMap<>());
        Truth found = steps.get(step);
        if (found == null) {
            found = over((Formula.Temporal) node, step);
            steps.put(step, found);
        }
        return found;
    }

    private Truth over(Formula.Temporal node, int step) {
        Overtime.check();
        boolean until = node.isUntil();
        Truth whole = truth(!until);
        Truth before = truth(until);
        for (int ahead = 0; ahead <= node.to() && whole != truth(until); ahead++) {
            if (ahead >= node.from()) {
                whole = join(!until, whole, join(until, before, at(node.right(), step + ahead)));
            }
            before = join(until, before, at(node.left(), step + ahead));
        }
        return whole;
    }

    private static Truth join(boolean both, Truth first, Truth second) {
        Truth settling = truth(!both);
        if (first == settling || second == settling) {
            return settling;
        }
        return first == second ? first : Truth.UNKNOWN;
    }

    private static Truth truth(boolean holds) {
        return holds ? Truth.TRUE : Truth.FALSE;
    }
}
