package org.hpz.solvers.highs;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.FlatRow.Term;
import org.hpz.core.internal.search.Numbering;
import org.hpz.solvers.external.WidenedRow;

/**
 * A part as a mixed-integer linear program. Its columns are the factors, the objective, and a free one for each nonlinear
 * monomial, so a polynomial part is relaxed. A binary factor is twice its column less 1.
 */
final class HighsModel {
    private static final int ROW_WISE = 2;
    private static final int MINIMIZE = 1;

    private record Row(Map<Integer, Double> entries, double lower, double upper) {}

    private final Numbering numbering = new Numbering();
    private final Map<Monomial, Integer> nonlinear = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final WidenedRow.Goal goal;
    private final int goalColumn;

    HighsModel(Part part, Polynomial objective) {
        List<WidenedRow> widened = new ArrayList<>();
        for (Constraint constraint : part.constraints()) {
            widened.add(WidenedRow.of(constraint, numbering.flatten(constraint.row())));
        }
        goal = new WidenedRow.Goal(numbering.flatten(objective), objective.spread());
        goalColumn = numbering.factors().size();
        widened.forEach(row -> rows.add(translate(row)));
        if (!goal.isConstant()) {
            Row row = translate(goal.widened());
            row.entries.put(goalColumn, -1.0);
            rows.add(row);
        }
    }

    WidenedRow.Goal goal() {
        return goal;
    }

    int columns() {
        return goalColumn + 1 + nonlinear.size();
    }

    boolean hasBinaries() {
        return numbering.factors().stream().anyMatch(Factor::isBinary);
    }

    /** Returns the factors at a solution. */
    Map<Factor, Double> factors(double[] solution) {
        double[] values = new double[goalColumn];
        Arrays.setAll(values, j -> isBinary(j) ? 2 * solution[j] - 1 : solution[j]);
        return numbering.assign(values);
    }

    /** Hands the program to an instance, and returns whether it was taken. */
    boolean pass(HighsLibrary library, Pointer highs) {
        double[] cost = new double[columns()];
        double[] lower = new double[columns()];
        double[] upper = new double[columns()];
        int[] whole = new int[columns()];
        Arrays.setAll(whole, j -> isBinary(j) ? 1 : 0);
        Arrays.setAll(lower, j -> whole[j] - 1);
        Arrays.fill(upper, 1);
        nonlinear.forEach((monomial, j) -> lower[j] = monomial.isEven() ? 0 : -1);
        cost[goalColumn] = goal.isConstant() ? 0 : 1;
        lower[goalColumn] = -WidenedRow.FAR;
        upper[goalColumn] = WidenedRow.FAR;
        int count = rows.stream().mapToInt(row -> row.entries.size()).sum();
        // JNA cannot pass an array without elements.
        int[] starts = new int[rows.size() + 1];
        int[] indices = new int[count + 1];
        double[] values = new double[count + 1];
        double[] least = new double[rows.size() + 1];
        double[] most = new double[rows.size() + 1];
        int next = 0;
        for (int i = 0; i < rows.size(); i++) {
            for (Map.Entry<Integer, Double> entry : rows.get(i).entries.entrySet()) {
                indices[next] = entry.getKey();
                values[next++] = entry.getValue();
            }
            starts[i + 1] = next;
            least[i] = rows.get(i).lower;
            most[i] = rows.get(i).upper;
        }
        return library.succeeds(
                "passMip",
                highs,
                columns(),
                rows.size(),
                count,
                ROW_WISE,
                MINIMIZE,
                0.0,
                cost,
                lower,
                upper,
                least,
                most,
                starts,
                indices,
                values,
                whole);
    }

    private boolean isBinary(int column) {
        return column < goalColumn && numbering.factors().get(column).isBinary();
    }

    private Row translate(WidenedRow row) {
        Map<Integer, Double> entries = new TreeMap<>();
        double shift = 0;
        for (Term term : row.terms()) {
            int column = term.monomial().degree() == 1 ? term.variable() : columnOf(term.monomial());
            entries.merge(column, (isBinary(column) ? 2 : 1) * term.coefficient(), Double::sum);
            shift += isBinary(column) ? term.coefficient() : 0;
        }
        return new Row(entries, orInfinite(row.lower()) + shift, orInfinite(row.upper()) + shift);
    }

    private int columnOf(Monomial monomial) {
        int next = columns();
        return nonlinear.computeIfAbsent(monomial, absent -> next);
    }

    private static double orInfinite(double side) {
        return Math.abs(side) > WidenedRow.FAR ? side * Double.POSITIVE_INFINITY : side;
    }
}
