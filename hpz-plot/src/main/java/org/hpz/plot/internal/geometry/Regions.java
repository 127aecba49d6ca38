package org.hpz.plot.internal.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Finds where a condition holds in the plane of two of its variables. */
public final class Regions {
    /** The nodes to evaluate for one region. Blocks that are still open after that are judged by their middle. */
    private static final long BUDGET = 1_500_000;

    private static final int MOST_CORNERS = 2000;

    /**
     * Where a condition holds.
     *
     * @param shape the region; an equality gives a thin one
     * @param shadow true if the condition needs more of other variables in order to hold there
     */
    public record Region(MultiPolygon shape, boolean shadow) {}

    /** Some cells of a grid. */
    record Block(int fromColumn, int toColumn, int fromRow, int toRow) {
        int cells() {
            return (toColumn - fromColumn) * (toRow - fromRow);
        }

        /** Cuts the longer side. */
        List<Block> halves() {
            int column = (fromColumn + toColumn) / 2;
            int row = (fromRow + toRow) / 2;
            return toColumn - fromColumn >= toRow - fromRow
                    ? List.of(
                            new Block(fromColumn, column, fromRow, toRow), new Block(column, toColumn, fromRow, toRow))
                    : List.of(
                            new Block(fromColumn, toColumn, fromRow, row), new Block(fromColumn, toColumn, row, toRow));
        }
    }

    private final Program program;
    private final int x;
    private final int y;
    private boolean shadow;

    private Regions(Program program, int x, int y) {
        this.program = program;
        this.x = x;
        this.y = y;
    }

    /** Returns the region in variables x and y, from the comparisons that read no others, if there are any. */
    public static Optional<Region> of(Condition condition, int variables, int x, int y, PixelGrid grid) {
        ProgramBuilder builder = new ProgramBuilder(variables);
        Test whole = builder.add(condition);
        Regions regions = new Regions(builder.build(), x, y);
        Test test = regions.inPlane(whole);
        return test == null
                ? Optional.empty()
                : Optional.of(new Region(Contours.of(regions.paint(test, grid)), regions.shadow));
    }

    /** Returns the lines between regions, each once, so that dashes along them stay dashes. */
    public static Geometry borders(List<Geometry> regions, PixelGrid grid) {
        AffineTransformation toCells = AffineTransformation.translationInstance(-grid.left(), -grid.bottom())
                .scale(1 / grid.cellWidth(), 1 / grid.cellHeight());
        Geometry inside = Contours.FACTORY.toGeometry(new Envelope(2, grid.columns() - 2, 2, grid.rows() - 2));
        LineMerger merger = new LineMerger();
        for (Geometry region : regions) {
            Geometry border =
                    OverlayNGRobust.overlay(toCells.transform(region.getBoundary()), inside, OverlayNG.INTERSECTION);
            merger.add(border);
            // Two regions that meet overlap by a cell or two, so their borders run side by side.
            if (border.getNumPoints() < MOST_CORNERS) {
                inside = OverlayNGRobust.overlay(inside, border.buffer(4, 1), OverlayNG.DIFFERENCE);
            }
        }
        return AffineTransformation.scaleInstance(grid.cellWidth(), grid.cellHeight())
                .translate(grid.left(), grid.bottom())
                .transform(Contours.FACTORY.buildGeometry(merger.getMergedLineStrings()));
    }

    private @Nullable Test inPlane(Test test) {
        if (test instanceof Test.Junction junction) {
            List<Test> kept = new ArrayList<>();
            for (Test operand : junction.operands()) {
                Test part = inPlane(operand);
                if (part != null) {
                    kept.add(part);
                }
            }
            boolean whole = kept.size() == junction.operands().size();
            if (kept.isEmpty() && !whole) {
                return null;
            }
            shadow |= junction.all() && !whole;
            return new Test.Junction(junction.all(), kept);
        }
        boolean inPlane =
                Arrays.stream(slice(test).slots()).allMatch(slot -> slot == x || slot == y || slot >= program.inputs());
        return inPlane ? test : null;
    }

    private Slice slice(Test test) {
        List<Integer> slots = new ArrayList<>();
        test.forEachSlot(slots::add);
        return program.slice(slots.stream().mapToInt(Integer::intValue).toArray());
    }

    private Raster paint(Test test, PixelGrid grid) {
        Slice slice = slice(test);
        long weights = SampledRegion.weights(slice);
        if (weights > 0) {
            Slice quick = SampledRegion.atPoints(program).slice(slice.slots());
            return SampledRegion.paint(
                    grid,
                    weights,
                    (across, up) ->
                            decide(test, quick, Interval.point(across), Interval.point(up)) != Test.Truth.FALSE);
        }
        Raster raster = new Raster(grid);
        long left = BUDGET / (slice.slots().length + 5);
        Deque<Block> blocks = new ArrayDeque<>(List.of(new Block(0, grid.columns(), 0, grid.rows())));
        while (!blocks.isEmpty()) {
            Block b = blocks.remove();
            Interval across = Interval.of(grid.x(b.fromColumn), grid.x(b.toColumn));
            Interval up = Interval.of(grid.y(b.fromRow), grid.y(b.toRow));
            Test.Truth truth = decide(test, slice, across, up);
            if (truth == Test.Truth.TRUE && !slice.isPolynomial() && !holdsAtCorners(test, slice, across, up)) {
                truth = Test.Truth.UNKNOWN;
            }
            if (truth == Test.Truth.UNKNOWN && b.cells() > 1 && --left < 0) {
                truth = decide(test, slice, Interval.point(across.midpoint()), Interval.point(up.midpoint()));
            } else if (truth == Test.Truth.UNKNOWN && b.cells() > 1) {
                blocks.addAll(b.halves());
                continue;
            }
            if (truth != Test.Truth.FALSE) {
                raster.paint(b.fromColumn, b.toColumn, b.fromRow, b.toRow);
            }
        }
        return raster;
    }

    /** Intervals speak only of the points at which a function is defined, so a block may reach beyond its domain. */
    private boolean holdsAtCorners(Test test, Slice slice, Interval across, Interval up) {
        for (double cornerX : new double[] {across.lower(), across.upper()}) {
            for (double cornerY : new double[] {up.lower(), up.upper()}) {
                if (decide(test, slice, Interval.point(cornerX), Interval.point(cornerY)) == Test.Truth.FALSE) {
                    return false;
                }
            }
        }
        return true;
    }

    private Test.Truth decide(Test test, Slice slice, Interval across, Interval up) {
        List<Interval> arguments = new ArrayList<>(Collections.nCopies(program.inputs(), Interval.ENTIRE));
        arguments.set(x, across);
        arguments.set(y, up);
        return decide(test, slice.evaluateSlots(Arithmetic.intervals(), arguments));
    }

    /** Unlike {@link Test#decide}, this takes a comparison as false where it is not defined. */
    private static Test.Truth decide(Test test, List<Interval> values) {
        if (test instanceof Test.Junction junction) {
            Test.Truth neutral = junction.all() ? Test.Truth.TRUE : Test.Truth.FALSE;
            Test.Truth result = neutral;
            for (Test operand : junction.operands()) {
                Test.Truth truth = decide(operand, values);
                if (truth == Test.Truth.UNKNOWN) {
                    result = truth;
                } else if (truth != neutral) {
                    return truth;
                }
            }
            return result;
        }
        Interval value = values.get(((Test.Sign) test).slot());
        return value.isEmpty() ? Test.Truth.FALSE : test.decide(slot -> Test.signsOf(value));
    }
}
