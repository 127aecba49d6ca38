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
import org.hpz.reach.Model;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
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
        Condition avoid = property.avoid();
        List<Expr> sides = new ArrayList<>();
        addSides(property.condition(), sides);
        addSides(avoid == null ? Condition.TRUE : avoid, sides);
        double[] last = new Readout(data, sides).at(run, run.lastStep());
        Breach breach = new Breach();
        for (int i = 0; i < last.length; i++) {
            breach.values.put(sides.get(i), last[i]);
        }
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
