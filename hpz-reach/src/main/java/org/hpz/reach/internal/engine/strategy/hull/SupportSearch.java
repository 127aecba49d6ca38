package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.relaxation.AffineBound;

/**
 * Bounds hulls and cells in a direction, and makes the cuts that this needs on demand. One thread uses it.
 *
 * <p>The support of a hull is the greatest of its edges'. An edge's is bounded by a linear program over its source's cuts. Where
 * that is well above what the source's points attain, the program over those points gives multipliers for the guards, and with
 * them the direction in which the source is asked in turn. The answer adds a cut and a point there, as in column generation. So
 * directions come back from the question, and nothing is wrapped.
 */
final class SupportSearch {
    /** How many steps back a question may go. Most dynamics have forgotten by then, and older edges need not be kept. */
    static final int DEPTH = 150;

    /** The share of its tolerance that a question hands on. With more, cuts barely suffice, and the next question asks again. */
    private static final double HANDED_ON = 0.92;

    /** The most edges of one hull whose sources are asked in one pass. */
    private static final int EDGES_ASKED = 4;

    /** The same in a pass of more than the usual effort. */
    private static final int EDGES_ASKED_AGAIN = 12;

    /** The questions between two looks at the clock. */
    private static final int CLOCK_STRIDE = 64;

    /** A forked edge stands for its parts as long as its slack leaves this share of the tolerance. */
    private static final double LEFT_BY_FORKS = 0.7;

    private final Programs programs;
    private final int mostQuestions;
    private int extraQuestions;
    private int questions;

    /** Takes the questions of one pass after which it follows only the highest edge of each hull. */
    SupportSearch(Programs programs, int mostQuestions) {
        this.mostQuestions = mostQuestions;
        this.programs = programs;
    }

    void charge(long work) {
        programs.charge(work);
    }

    /** Returns how far a hull's points go in a direction. */
    double attained(Hull hull, double[] direction) {
        return programs.attained(hull, direction);
    }

    /** Returns a proved bound of a hull in a direction. It takes one pass backward, unless that is low enough or near the points. */
    double bound(Hull hull, double[] direction, double enough, double tolerance, int effort) {
        start(effort);
        return pass(hull, direction, enough, tolerance, DEPTH);
    }

    private double pass(Hull hull, double[] direction, double enough, double tolerance, int depth) {
        List<SupportEstimate> supports = new ArrayList<>();
        addSupports(hull.edges, direction, Double.POSITIVE_INFINITY, supports);
        double attained = attained(hull, direction);
        double[] furthest = null;
        int asked = 0;
        while (!supports.isEmpty()) {
            SupportEstimate highest = highest(supports);
            double goal = Math.max(enough, attained + tolerance);
            boolean open = highest.bound > goal;
            if (open && highest.isForked() && highest.floor > goal - LEFT_BY_FORKS * tolerance) {
                supports.remove(highest);
                addSupports(Objects.requireNonNull(highest.edge).parts(), direction, highest.bound, supports);
            } else if (!open || !highest.advance(tolerance)) {
                if (!open || depth == 0 || !mayAsk(highest, asked) || !askSource(highest, goal, tolerance, depth)) {
                    if (furthest != null) {
                        programs.addPoint(hull, furthest);
                    }
                    return highest.bound;
                }
                asked++;
            }
            if (highest.attained > attained) {
                attained = highest.attained;
                furthest = highest.point;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private void start(int effort) {
        questions = 0;
        extraQuestions = (effort - 1) * mostQuestions;
    }

    /** While extra questions last, an edge is asked again, since guards that bind at many steps take several rounds each. */
    private boolean mayAsk(SupportEstimate support, int asked) {
        if (questions < extraQuestions) {
            return asked < EDGES_ASKED_AGAIN;
        }
        return support.stage != SupportEstimate.Stage.SOURCE
                && (asked == 0 || (asked < EDGES_ASKED && questions < extraQuestions + mostQuestions));
    }

    private void addSupports(List<Edge> edges, double[] direction, double known, List<SupportEstimate> supports) {
        for (int e = 0; e < edges.size(); e++) {
            supports.add(new SupportEstimate(programs, edges.get(e), direction, known));
        }
    }

    private static SupportEstimate highest(List<SupportEstimate> supports) {
        SupportEstimate highest = supports.get(0);
        for (int i = 1; i < supports.size(); i++) {
            highest = supports.get(i).bound > highest.bound ? supports.get(i) : highest;
        }
        return highest;
    }

    /** Lowers a bound by a question to the source. Returns false if that cannot help. */
    private boolean askSource(SupportEstimate support, double goal, double tolerance, int depth) {
        Hull source = support.cell.source;
        if (source == null || !(support.bound - support.floor > tolerance)) {
            return false;
        }
        cut(
                source,
                support.inner(),
                goal,
                support.isForked() ? Math.min(tolerance, goal - support.floor) : tolerance,
                depth);
        support.review(goal, tolerance);
        return true;
    }

    /** Cuts a hull in the direction of a program's multipliers, as closely as it takes to get that program's function to a goal. */
    private void cut(Hull hull, InnerProgram inner, double goal, double tolerance, int depth) {
        if (++questions % CLOCK_STRIDE == 0) {
            Overtime.check();
        }
        double[] direction = inner.direction();
        double enough = HANDED_ON * (goal - inner.offset()) + (1 - HANDED_ON) * attained(hull, direction);
        programs.addCut(hull, direction, pass(hull, direction, enough, HANDED_ON * tolerance, depth - 1));
    }

    /** Returns a proved bound of a gate, or of its opposite, on a cell, after at most so many passes backward. */
    double bound(Cell cell, int gate, int sign, double enough, double tolerance, int passes) {
        SupportEstimate support = new SupportEstimate(programs, cell, cell.relaxation.cone(gate), new double[] {sign});
        start(1);
        int left = passes;
        while (true) {
            double goal = Math.max(enough, support.attained + tolerance);
            if (!(support.bound > goal)
                    || !(support.advance(tolerance) || (left-- > 0 && askSource(support, goal, tolerance, DEPTH)))) {
                return support.bound;
            }
        }
    }

    /** Bounds the box of an edge that is not forked, and adds it to a list unless it is found to be empty. */
    void settle(Edge edge, List<Edge> edges) {
        double[] sides = new double[edge.sides.length];
        List<Interval> ranges = edge.image.ranges();
        for (int side = 0; side < sides.length; side++) {
            double[] direction = new double[ranges.size()];
            direction[side / 2] = side % 2 == 0 ? -1 : 1;
            SupportEstimate support = new SupportEstimate(programs, edge.cell, edge.image, direction);
            if (!ranges.get(side / 2).isPoint()) {
                support.advance(0);
            }
            sides[side] = support.bound;
            if (support.bound == Double.NEGATIVE_INFINITY || (side % 2 == 1 && -sides[side - 1] > sides[side])) {
                return;
            }
        }
        edge.settle(sides);
        edges.add(edge);
    }

    /** Returns false only if a cell is proved empty within so many passes. */
    boolean mayHavePoints(Cell cell, int passes) {
        if (cell.relaxation.isEmpty()) {
            return false;
        }
        AffineBound zero = programs.linearize(cell.relaxation.cone(), new double[0], false);
        for (int pass = 0; ; pass++) {
            InnerProgram inner = programs.inner(cell, zero, null);
            if (inner.point != null) {
                return true;
            }
            if (programs.outer(cell, zero) == Double.NEGATIVE_INFINITY) {
                return false;
            }
            if (cell.source == null || pass == passes) {
                return true;
            }
            start(1);
            cut(cell.source, inner, 0, InnerProgram.NEARLY * InnerProgram.PENALTY, DEPTH);
        }
    }
}
