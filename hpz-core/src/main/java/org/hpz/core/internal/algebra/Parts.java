package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.time.Overtime;

/** The operations on single parts. Factors that operands share stay shared; callers rename them where they must not. */
public final class Parts {
    private Parts() {}

    /** Returns the factors on the bases of the rows, whether or not a term uses them. */
    public static Set<Factor> factors(List<Polynomial> rows) {
        Set<Basis> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Factor> factors = new LinkedHashSet<>();
        for (Polynomial row : rows) {
            if (seen.add(row.basis())) {
                factors.addAll(row.basis().factors());
            }
        }
        return factors;
    }

    /** Returns the factors that some term of the rows holds. */
    public static List<Factor> usedFactors(List<Polynomial> rows) {
        Draft draft = values(new Part(rows, List.of()));
        int[] uses = draft.linearUses();
        return IntStream.range(0, uses.length)
                .filter(place -> uses[place] > 0)
                .mapToObj(draft.factors::get)
                .toList();
    }

    /** Returns the number of different terms in use, without the constant. */
    public static int termCount(Part part) {
        return Layout.monomials(Draft.of(part).rows()).size();
    }

    /** Returns the ranges of the rows. */
    public static List<Interval> ranges(List<Polynomial> rows) {
        List<Interval> ranges = new ArrayList<>(rows.size());
        for (Polynomial row : rows) {
            ranges.add(row.range());
        }
        return ranges;
    }

    /** Returns the same parts in new factors. */
    public static List<Part> renamed(List<Part> parts) {
        Map<Factor, Factor> copies = new HashMap<>();
        IdentityHashMap<Basis, Basis> bases = new IdentityHashMap<>();
        List<Part> renamed = new ArrayList<>(parts.size());
        for (Part part : parts) {
            List<Polynomial> rows = new ArrayList<>();
            for (Polynomial row : part.rows()) {
                rows.add(row.renamed(bases.computeIfAbsent(row.basis(), basis -> renamed(basis, copies))));
            }
            renamed.add(part.withRows(rows));
        }
        return renamed;
    }

    private static Basis renamed(Basis basis, Map<Factor, Factor> copies) {
        List<Factor> factors = new ArrayList<>(basis.factorCount());
        for (Factor factor : basis.factors()) {
            factors.add(copies.computeIfAbsent(factor, Parts::like));
        }
        return basis.withFactors(factors);
    }

    private static Factor like(Factor factor) {
        if (Accuracy.isRounding(factor)) {
            return Accuracy.roundingFactor();
        }
        return factor.isBinary() ? Factor.binary() : Factor.continuous();
    }

    /** Returns the part with each error of a value that is more than rounding turned into a factor. */
    public static Part withExplicitErrors(Part part) {
        for (Polynomial value : part.values()) {
            if (value.error() > 1e-13 * (Math.abs(value.coefficient(0)) + value.spread())) {
                return withValues(part, values(part).withExplicitErrors());
            }
        }
        return part;
    }

    /** Returns a superset in which the smallest terms of each row, up to a share of its spread, are part of its error. */
    public static Part withoutTinyTerms(Part part, double share) {
        Draft draft = Draft.of(part);
        for (Row row : draft.rows()) {
            double room = share * row.spread();
            List<Map.Entry<Monomial, Double>> terms = new ArrayList<>(new LinkedHashMap<>(row.terms).entrySet());
            terms.sort(Comparator.comparingDouble(term -> Math.abs(term.getValue())));
            for (Map.Entry<Monomial, Double> term : terms) {
                room -= Math.abs(term.getValue());
                if (room >= 0) {
                    row.terms.remove(term.getKey());
                    row.widen(Math.abs(term.getValue()));
                }
            }
        }
        return draft.toPart();
    }

    /** Returns the part without what its values' ranges say beyond their terms, which the tuple holds as constraints. */
    public static Part withoutRanges(Part part) {
        Draft draft = values(part);
        draft.values.forEach(value -> value.within(value.bounds.isEmpty() ? value.bounds : Interval.ENTIRE));
        return withValues(part, draft);
    }

    /** Returns a draft of the values alone. Constraints stay as they are in most operations, and cost nothing. */
    private static Draft values(Part part) {
        Draft draft = new Draft();
        for (Polynomial value : part.values()) {
            Overtime.checkAfterGrace();
            draft.values.add(draft.row(value).within(value.range()));
        }
        return draft;
    }

    private static Part withValues(Part part, Draft values) {
        return new Part(values.toPart().values(), part.constraints());
    }

    /** Returns the points matrix x + offset. */
    public static Part affine(Part part, Interval[][] matrix, Interval[] offset) {
        Draft draft = values(part).withExplicitErrors();
        List<Row> old = List.copyOf(draft.values);
        draft.values.clear();
        for (int i = 0; i < matrix.length; i++) {
            Row row = Row.of(offset[i]).within(offset[i]);
            for (int j = 0; j < old.size(); j++) {
                row.add(matrix[i][j], old.get(j));
                row.bounds = row.bounds.plus(matrix[i][j].times(old.get(j).bounds));
            }
            draft.values.add(row);
        }
        return withValues(part, draft);
    }

    /** Returns the points matrix x. */
    public static Part linear(Part part, Interval[][] matrix) {
        return affine(
                part, matrix, Collections.nCopies(matrix.length, Interval.ZERO).toArray(new Interval[0]));
    }

    /** Returns the chosen coordinates. */
    public static Part project(Part part, int[] coordinates) {
        Draft draft = values(part).withExplicitErrors();
        List<Row> old = List.copyOf(draft.values);
        draft.values.clear();
        for (int coordinate : coordinates) {
            draft.values.add(old.get(coordinate));
        }
        return withValues(part, draft);
    }

    /** Adds the values of parts of one dimension, under the constraints of all. */
    public static Part sum(List<Part> operands) {
        Draft draft = new Draft();
        List<Constraint> constraints = new ArrayList<>();
        operands.get(0).values().forEach(value -> draft.values.add(new Row().within(Interval.ZERO)));
        for (Part operand : operands) {
            for (int i = 0; i < draft.values.size(); i++) {
                Polynomial value = operand.values().get(i);
                Row sum = draft.values.get(i).add(Interval.ONE, draft.row(value));
                sum.bounds = sum.bounds.plus(value.range());
            }
            constraints.addAll(operand.constraints());
        }
        return new Part(draft.toPart().values(), constraints);
    }

    /** Joins the values of parts, under the constraints of all. */
    public static Part product(List<Part> operands) {
        List<Polynomial> values = new ArrayList<>();
        List<Constraint> constraints = new ArrayList<>();
        for (Part operand : operands) {
            values.addAll(operand.values());
            constraints.addAll(operand.constraints());
        }
        return new Part(values, constraints);
    }

    /** Returns the points of the part at which its image, a part with the same factors, lies in the other part. */
    public static Optional<Part> intersect(Part part, Part image, Part other) {
        Draft draft = new Draft();
        for (int i = 0; i < other.values().size(); i++) {
            Polynomial mine = image.values().get(i);
            Polynomial theirs = other.values().get(i);
            Row difference = draft.row(mine).add(Interval.point(-1), draft.row(theirs));
            draft.values.add(difference.within(mine.range().minus(theirs.range())));
        }
        List<Polynomial> differences = draft.toPart().values();
        boolean doubtful = draft.doubtful;
        for (int i = 0; i < differences.size(); i++) {
            Polynomial mine = image.values().get(i);
            Polynomial theirs = other.values().get(i);
            doubtful |= !Accuracy.isDecisive(
                    Accuracy.totalRounding(differences.get(i)),
                    Accuracy.of(differences.get(i)).scale(),
                    Math.max(Math.abs(mine.coefficient(0)), Math.abs(theirs.coefficient(0))),
                    Math.min(Accuracy.width(mine), Accuracy.width(theirs)));
        }
        Part both = new Part(part.values(), product(List.of(part, other)).constraints());
        return constrain(
                doubtful ? Accuracy.doubted(both) : both,
                differences,
                Collections.nCopies(differences.size(), Interval.ZERO));
    }

    /** Returns the points x with matrix x at most the limits, or nothing if plainly there is none. */
    public static Optional<Part> cut(Part given, Interval[][] matrix, Interval[] limits) {
        Part part = withExplicitErrors(given);
        List<Polynomial> rows = linear(part, matrix).values();
        boolean doubtful = false;
        for (int i = 0; i < limits.length && !doubtful; i++) {
            Polynomial row = rows.get(i);
            double magnitude = limits[i].magnitude();
            for (int j = 0; j < matrix[i].length; j++) {
                magnitude +=
                        matrix[i][j].magnitude() * Math.abs(part.values().get(j).coefficient(0));
            }
            doubtful = row.range().upper() > limits[i].lower()
                    && !Accuracy.isDecisive(
                            Accuracy.totalRounding(row) + limits[i].width(),
                            Accuracy.of(row).scale(),
                            magnitude,
                            Accuracy.width(row));
        }
        return constrain(
                doubtful ? Accuracy.doubted(part) : part,
                rows,
                Arrays.stream(limits).map(Interval.NON_POSITIVE::plus).toList());
    }

    /** Adds that each row lies within its bounds. Returns nothing if some row plainly cannot. */
    public static Optional<Part> constrain(Part part, List<Polynomial> rows, List<Interval> bounds) {
        List<Constraint> constraints = new ArrayList<>(part.constraints());
        for (int i = 0; i < rows.size(); i++) {
            Polynomial row = rows.get(i);
            if (row.range().intersect(bounds.get(i)).isEmpty()) {
                return Optional.empty();
            }
            // The range will not do here: it may be narrower than what the tuple says.
            Interval natural = Interval.around(row.coefficient(0), row.error()).plus(Interval.around(0, row.spread()));
            if (!bounds.get(i).contains(natural) || hasBinary(row.basis())) {
                constraints.add(new Constraint(row, bounds.get(i)));
            }
        }
        return Optional.of(new Part(part.values(), constraints));
    }

    private static boolean hasBinary(Basis basis) {
        return basis.factors().stream().anyMatch(Factor::isBinary);
    }

    /** Returns the image under a polynomial map. */
    public static Part image(Part part, VectorFunction map) {
        return image(part, arguments -> map.evaluate(PolynomialArithmetic.INSTANCE, arguments));
    }

    /** Returns the image under a map that loses only rounding. */
    static Part image(Part part, UnaryOperator<List<Polynomial>> map) {
        Draft draft = values(part).withExplicitErrors();
        List<Polynomial> arguments = draft.toPart().values();
        List<Polynomial> results = map.apply(arguments);
        // Errors and marked factors go through the polynomials. Other rounding, and scales, keep their share of the
        // spread.
        double hidden = 0;
        double stretch = 0;
        for (Row row : draft.values) {
            double spread = Math.max(row.spread(), row.rounding);
            if (row.scale > 0) {
                hidden = row.rounding > row.error ? Math.max(hidden, (row.rounding - row.error) / spread) : hidden;
                stretch = Math.max(stretch, row.terms.isEmpty() ? 1 : row.scale / spread);
            }
        }
        draft.values.clear();
        for (Polynomial result : results) {
            Row row = draft.row(result).within(result.range());
            double size = result.spread() + result.error();
            row.rounding = Double.isFinite(size) ? result.error() + hidden * size : 0;
            row.scale = result.spread() > 0 ? stretch * size : 0;
            draft.values.add(row);
        }
        return withValues(part, draft);
    }

    /** Returns the row with beta^2 = 1 for its binary factors. */
    static Polynomial reduceBinaries(Polynomial row) {
        return hasBinary(row.basis())
                ? values(new Part(List.of(row), List.of())).toPart().values().get(0)
                : row;
    }
}
