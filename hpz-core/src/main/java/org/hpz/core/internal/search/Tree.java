package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hpz.core.Interval;
import org.hpz.core.internal.search.OpenBoxes.Node;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/** The search of one problem, one box at a time. Without an objective its value is 0, and any witness ends it. */
final class Tree {
    /** With more open rows, picking an operand of a written-out union is quicker than relaxing it. */
    private static final int MOST_RELAXED_ROWS = 150;

    private static final int DIVE_LENGTH = 8;
    private static final int PLUNGE_PERIOD = 256;
    private static final int ROUNDING_PERIOD = 8;
    private static final int RESTART_PERIOD = 32;

    final Incumbent incumbent;

    private final Problem problem;
    private final Backend backend;
    private final Budget budget;
    private final Contractor contractor;
    private final BinarySums sums;
    private final Branching branching;
    private final OpenBoxes frontier;
    private @Nullable CenteredForm expansion;
    private @Nullable WarmRelaxation warm;
    private @Nullable PseudoCosts costs;

    /** The least bound of the boxes that were neither discarded nor could be split. */
    private double stuck = Double.POSITIVE_INFINITY;

    private long visited;

    Tree(Problem problem, Backend backend, Budget budget, OpenBoxes.Room room) {
        this.problem = problem;
        this.backend = backend;
        this.budget = budget;
        this.incumbent = new Incumbent(problem);
        this.contractor = new Contractor(problem);
        this.sums = new BinarySums(problem, contractor);
        this.branching = new Branching(problem);
        this.frontier = new OpenBoxes(problem.variables(), room);
        Box root = new Box(problem.variables());
        frontier.add(root, contractor.range(problem.objective, root).lower(), 0, false);
    }

    /** Returns a proved lower bound of the objective: infinity if no point meets the rows. */
    double bound() {
        return Math.min(Math.min(frontier.bound(), stuck), incumbent.value());
    }

    /** Returns whether another step can tell more. */
    boolean isOpen() {
        return frontier.bound() < incumbent.value();
    }

    /** Returns by how much further steps can at most close the gap. */
    double openGap() {
        return isOpen() ? incumbent.value() - frontier.bound() : 0;
    }

    long visited() {
        return visited;
    }

    void step() {
        Node node = frontier.take();
        visited++;
        // Most problems end at the root. A library's simplex is not warm.
        if (visited == 2 && backend.equals(Backend.BUILTIN) && problem.hasFreeBinary(node.box)) {
            warm = WarmRelaxation.of(problem, budget);
            costs = warm == null ? null : new PseudoCosts(problem, warm);
        }
        incumbent.countNode();
        if (node.bound < incumbent.value() && contractor.contract(node.box, incumbent.value())) {
            new Visit(node).run();
        }
    }

    /** The work on one contracted box. */
    private final class Visit {
        private final Node node;
        private final Box box;
        private final int splits;
        private double bound;

        /** The rows that some point of the box may miss by more than rounding. */
        private BoundedRow[] open = {};

        /** The variables of rows that some point of the box may miss at all. */
        private final boolean[] constrained = new boolean[problem.variables()];

        Visit(Node node) {
            this.node = node;
            box = node.box;
            splits = node.splits;
            bound = Math.max(
                    node.bound, contractor.range(problem.objective, box).lower());
        }

        private boolean isDiscarded() {
            return bound >= incumbent.value();
        }

        void run() {
            if (!findOpenRows()) {
                return;
            }
            double[] center = box.center();
            if (visited == 1 || open.length == 0) {
                incumbent.offer(
                        NewtonProjection.withBinariesOf(problem, box, center).center());
            }
            if (isDiscarded()) {
                return;
            }
            int binary = branching.fractional(box, constrained, center);
            if (binary != Branching.NONE && open.length > MOST_RELAXED_ROWS && settlesMuch(binary)) {
                split(binary, center);
                return;
            }
            if (warm != null && costs != null && branchesWarm(warm, costs)) {
                return;
            }
            if (expansion == null) {
                expansion = new CenteredForm(problem);
            }
            expansion.moveTo(box);
            BoxRelaxation relaxation = new BoxRelaxation(problem, expansion, open);
            if (relaxation.isTooLarge()) {
                searchFrom(center);
                split(binary != Branching.NONE ? binary : branching.widest(box, constrained), center);
            } else {
                use(new RelaxedBox(relaxation, backend, incumbent.value(), budget));
            }
        }

        /** Returns false if the box is left to the general relaxation, since no binary lies between its values. */
        private boolean branchesWarm(WarmRelaxation relaxation, PseudoCosts history) {
            double own = relaxation.solve(box, incumbent.value());
            if (node.branched >= 0) {
                history.learn(
                        node.branched,
                        box.lower[node.branched],
                        node.way,
                        Math.min(own, incumbent.value()) - node.bound);
            }
            bound = Math.max(bound, own);
            bound = isDiscarded() ? bound : sums.raise(bound, incumbent.value(), box);
            if (isDiscarded()) {
                return true;
            }
            double[] point = relaxation.point(box);
            relaxation.fixByCosts(box, incumbent.value());
            if (Long.bitCount(visited) == 1 || visited % PLUNGE_PERIOD == 0) {
                plunge(relaxation, point);
            }
            PseudoCosts.Choice choice = history.choose(box, point, bound, incumbent.value());
            if (choice != null) {
                int first = point[choice.variable()] < 0 ? 1 : -1;
                branch(choice, first, point, false);
                branch(choice, -first, point, dives(true, splits));
            }
            return choice != null;
        }

        private void branch(PseudoCosts.Choice choice, int value, double[] point, boolean dive) {
            double own = value < 0 ? choice.below() : choice.above();
            if (own < incumbent.value()) {
                Box half = new Box(box);
                half.fix(choice.variable(), value);
                // A dive keeps its parent's bound, since the stack takes its lowest box to have the least.
                Node child = frontier.add(half, bound, splits, dive);
                child.branched = choice.variable();
                child.way = Math.abs(value - point[choice.variable()]);
            }
        }

        /** Looks for a witness by fixing one binary after the other, at the value that its relaxation is nearer to if that is possible. */
        private void plunge(WarmRelaxation relaxation, double[] start) {
            Box narrowed = new Box(box);
            double[] point = start;
            for (int j = firstFractional(narrowed, point); j >= 0; j = firstFractional(narrowed, point)) {
                int value = point[j] < 0 ? -1 : 1;
                narrowed.fix(j, value);
                if (relaxation.solve(narrowed, incumbent.value()) >= incumbent.value()) {
                    narrowed.fix(j, -value);
                    if (relaxation.solve(narrowed, incumbent.value()) >= incumbent.value()) {
                        return;
                    }
                }
                point = relaxation.point(narrowed);
            }
            searchFrom(point);
        }

        private int firstFractional(Box within, double[] point) {
            for (int j = 0; j < point.length && !budget.isExpired(); j++) {
                if (PseudoCosts.isFractional(problem, j, within, point)) {
                    return j;
                }
            }
            return -1;
        }

        private boolean dives(boolean binary, int depth) {
            return incumbent.point() == null
                    ? binary || depth % DIVE_LENGTH != 0
                    : binary && bound - frontier.bound() < incumbent.value() - bound;
        }

        /** Returns whether one value of a binary variable lets contraction settle a good share of the others. */
        private boolean settlesMuch(int binary) {
            for (int value = 1; value >= -1; value -= 2) {
                Box probe = new Box(box);
                probe.fix(binary, value);
                if (!contractor.contract(probe, incumbent.value()) || probe.totalWidth() < 0.7 * box.totalWidth()) {
                    return true;
                }
            }
            return false;
        }

        /** Returns false if it finds a row that cannot be met. */
        private boolean findOpenRows() {
            List<BoundedRow> rows = new ArrayList<>();
            for (BoundedRow row : problem.rows) {
                Interval range = contractor.range(row, box);
                double worst = Math.max(row.lower - range.lower(), range.upper() - row.upper);
                if (range.lower() > row.upper || range.upper() < row.lower || (worst > 0 && !sums.admits(row, box))) {
                    return false;
                }
                for (int k = 0; k < row.variables.length && worst > 0; k++) {
                    constrained[row.variables[k]] = true;
                }
                if (worst > row.tolerance.noise() / 4) {
                    rows.add(row);
                }
            }
            open = rows.toArray(open);
            return true;
        }

        private void use(RelaxedBox relaxed) {
            bound = Math.max(bound, relaxed.bound());
            bound = isDiscarded() ? bound : sums.raise(bound, incumbent.value(), box);
            if (isDiscarded()) {
                return;
            }
            Optional<double[]> mixed = visited == 1 ? relaxed.mixedPoint(backend, box, budget) : Optional.empty();
            if (mixed.isPresent()) {
                searchFrom(mixed.get());
            }
            double[] point = relaxed.point(box);
            int variable = branching.fractional(box, constrained, point);
            if (variable == Branching.NONE) {
                Box rounded = searchFrom(point);
                variable = branching.choose(box, rounded, constrained, point, relaxed.looseness(point));
            } else if (visited % ROUNDING_PERIOD == 1) {
                searchFrom(point);
            }
            if (visited > 1 && (Long.bitCount(visited) == 1 || visited % RESTART_PERIOD == 0) && !isDiscarded()) {
                searchFrom(randomStart(point));
            }
            double width = variable == Branching.NONE ? 0 : box.width(variable);
            if (isDiscarded() || !relaxed.cutOff(incumbent.value(), box, contractor)) {
                return;
            }
            relaxed.fixMonotone(constrained, box);
            if (variable != Branching.NONE && box.width(variable) < width / 2) {
                frontier.add(box, bound, splits, false);
            } else {
                split(variable, point);
            }
        }

        /** A relaxation gives no lead where the gradients vanish, as those of a long product do almost everywhere. */
        private double[] randomStart(double[] relaxedPoint) {
            SplittableRandom random = new SplittableRandom(visited);
            double[] start = relaxedPoint.clone();
            boolean corner = random.nextBoolean();
            for (int j = 0; j < start.length; j++) {
                double share = corner ? random.nextInt(2) : random.nextDouble();
                start[j] = problem.binary[j] ? start[j] : box.lower[j] + share * box.width(j);
            }
            return start;
        }

        /** Looks for a witness with a point's binary values. Returns what contraction leaves for those, if anything. */
        private @Nullable Box searchFrom(double[] start) {
            Box rounded = NewtonProjection.withBinariesOf(problem, box, start);
            if (problem.hasFreeBinary(box) && !contractor.contract(rounded, Double.POSITIVE_INFINITY)) {
                return null;
            }
            NewtonProjection projection = new NewtonProjection(problem, open, rounded, budget);
            double[] point = rounded.clamp(start);
            if (!problem.isMet(point, true)) {
                point = projection.project(rounded.clamp(backend.approach(problem, rounded, point, budget)));
            }
            double before = incumbent.value();
            // Descending pays where the point took a real share off the gap, and a real gap is left.
            if (incumbent.offer(point)
                    && before - incumbent.value() >= 0.1 * (before - bound)
                    && incumbent.value() - bound > 1e-9 * Math.abs(bound)) {
                incumbent.offer(projection.descend(point));
            }
            return rounded;
        }

        private void split(int variable, double[] point) {
            if (variable == Branching.NONE) {
                stuck = Math.min(stuck, bound);
                incumbent.stopWaiting();
                return;
            }
            boolean binary = problem.binary[variable];
            double middle = box.center(variable);
            Box above = new Box(box);
            above.lower[variable] = binary ? 1 : middle;
            box.upper[variable] = binary ? -1 : middle;
            int depth = binary ? splits : splits + 1;
            boolean dive = dives(binary, depth);
            frontier.add(point[variable] < middle ? above : box, bound, depth, false);
            frontier.add(point[variable] < middle ? box : above, bound, depth, dive);
        }
    }
}
