package org.hpz.reach.tooling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.monitor.FormulaTruth;
import org.hpz.reach.internal.trajectory.replay.Counterexamples;
import org.hpz.reach.internal.trajectory.simulate.Readout;

/** The comparisons by which a counterexample breaks its property, with their values at its end in plain floating point. */
public final class Breach {
    private static final int MOST_SHOWN = 4;
    private static final int LEAST_DIGITS = 6;
    private static final int ALL_DIGITS = 17;

    /**
     * One comparison.
     *
     * @param holds whether it is true there
     */
    public record Comparison(Condition condition, boolean holds, double left, double right) {
        /** Returns it in words, with enough digits to tell its sides apart. */
        public String text() {
            int digits = LEAST_DIGITS;
            while (digits < ALL_DIGITS
                    && left != right
                    && Wording.number(left, digits).equals(Wording.number(right, digits))) {
                digits++;
            }
            List<String> values = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                Expr side = condition.sides().get(i);
                if (ProgramBuilder.constant(side) == null) {
                    values.add(side.label() + " = " + Wording.number(i == 0 ? left : right, digits));
                }
            }
            return condition
                    + (holds ? " holds" : " fails")
                    + (values.isEmpty() ? "" : ", with " + String.join(" and ", values));
        }
    }

    private final List<Comparison> comparisons = new ArrayList<>();
    private final Map<Expr, Double> values = new HashMap<>();
    private String lead = "";

    private Breach() {}

    /** Takes the whole run of a counterexample to the property of a name. */
    public static Breach of(Model model, String name, Trajectory run) {
        ModelData data = ModelData.of(model);
        Property property = Counterexamples.property(data, name);
        Formula formula = property.formula();
        if (formula != null) {
            return of(data, formula, run);
        }
        Condition avoid = property.avoid();
        List<Expr> sides = new ArrayList<>();
        addSides(property.condition(), sides);
        addSides(avoid == null ? Condition.TRUE : avoid, sides);
        Breach breach = at(sides, new Readout(data, sides).at(run, run.lastStep()));
        Property.During during = property.during();
        boolean early = run.time(run.lastStep()) < (during == null ? property.to() : Timing.nearest(during.to()));
        boolean strays = avoid != null && (early || breach.margin(avoid, true) >= 0);
        breach.collect(
                strays && avoid != null ? avoid : property.condition(),
                strays || property.kind() == Property.Kind.NEVER);
        if (property.kind() == Property.Kind.EVENTUALLY) {
            breach.lead = strays ? "it meets 'avoid' first: " : "it has not arrived: ";
        }
        return breach;
    }

    /** Shows all atoms at the step from which on the formula cannot hold. */
    private static Breach of(ModelData data, Formula formula, Trajectory run) {
        List<Expr> sides = new ArrayList<>();
        formula.atoms().forEach(atom -> addSides(atom, sides));
        Readout readout = new Readout(data, sides);
        List<List<Truth>> atoms = new ArrayList<>();
        for (int step = 0; step <= run.lastStep(); step++) {
            Breach there = at(sides, readout.at(run, step));
            atoms.add(formula.atoms().stream()
                    .map(atom -> there.margin(atom, true) >= 0 ? Truth.TRUE : Truth.FALSE)
                    .toList());
        }
        int step = FormulaTruth.brokenAt(formula, atoms);
        Breach breach = at(sides, readout.at(run, step));
        formula.atoms().forEach(atom -> breach.collect(atom, breach.margin(atom, true) >= 0));
        breach.lead = "the formula has failed since step " + step + ", where ";
        return breach;
    }

    private static Breach at(List<Expr> sides, double[] values) {
        Breach breach = new Breach();
        for (int i = 0; i < values.length; i++) {
            breach.values.put(sides.get(i), values[i]);
        }
        return breach;
    }

    private static void addSides(Condition condition, List<Expr> sides) {
        sides.addAll(condition.sides());
        condition.operands().forEach(operand -> addSides(operand, sides));
    }

    /** Where one operand settles a junction, it takes the clearest, since rounding may hide a narrow one. */
    private void collect(Condition condition, boolean holds) {
        if (!condition.sides().isEmpty()) {
            comparisons.add(new Comparison(condition, holds, side(condition, 0), side(condition, 1)));
        } else if (condition.kind() == Condition.Kind.NOT) {
            collect(condition.operands().get(0), !holds);
        } else if ((condition.kind() == Condition.Kind.AND) == holds) {
            condition.operands().forEach(operand -> collect(operand, holds));
        } else {
            condition.operands().stream()
                    .max(Comparator.comparingDouble(operand -> margin(operand, holds)))
                    .ifPresent(operand -> collect(operand, holds));
        }
    }

    /** Returns how clearly a condition has a truth value. */
    private double margin(Condition condition, boolean holds) {
        if (condition.kind() == Condition.Kind.NOT) {
            return margin(condition.operands().get(0), !holds);
        }
        if (condition.sides().isEmpty()) {
            boolean all = (condition.kind() == Condition.Kind.AND) == holds;
            return condition.operands().stream()
                    .mapToDouble(operand -> margin(operand, holds))
                    .reduce(all ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, all ? Math::min : Math::max);
        }
        double excess = side(condition, 0) - side(condition, 1);
        double margin = switch (condition.kind()) {
            case LESS -> excess == 0 ? -Double.MIN_VALUE : -excess;
            case GREATER -> excess == 0 ? -Double.MIN_VALUE : excess;
            case LESS_OR_EQUAL -> excess == 0 ? Double.MIN_VALUE : -excess;
            case GREATER_OR_EQUAL -> excess == 0 ? Double.MIN_VALUE : excess;
            default -> excess == 0 ? Double.MIN_VALUE : -Math.abs(excess);
        };
        return Double.isNaN(margin) ? Double.NEGATIVE_INFINITY : holds ? margin : -margin;
    }

    private double side(Condition comparison, int index) {
        return values.getOrDefault(comparison.sides().get(index), Double.NaN);
    }

    public List<Comparison> comparisons() {
        return List.copyOf(comparisons);
    }

    /** Returns the first few comparisons in words. */
    public String text() {
        return lead
                + comparisons.stream().limit(MOST_SHOWN).map(Comparison::text).collect(Collectors.joining("; "))
                + (comparisons.size() > MOST_SHOWN ? "; and " + (comparisons.size() - MOST_SHOWN) + " more" : "");
    }
}
