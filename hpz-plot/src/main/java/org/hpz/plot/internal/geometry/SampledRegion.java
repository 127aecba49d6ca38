package org.hpz.plot.internal.geometry;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;

/**
 * Paints where a condition on networks holds, from its values at points. Enclosing a steep network on blocks would split nearly all
 * of them, at a great cost for each. A piece that is smaller than a block of the first lattice may be missed.
 */
final class SampledRegion {
    /** The blocks of the first lattice along each side. */
    private static final int LATTICE = 48;

    /** The weights to go through for one region. Blocks that are still open after that are judged by their middle. */
    private static final long BUDGET = 200_000_000;

    /** What a point costs beyond its weights. */
    private static final int POINT_COST = 2000;

    /** Tells whether the condition holds at a point. */
    interface Membership {
        boolean holds(double x, double y);
    }

    private final PixelGrid grid;
    private final Membership membership;
    private final Map<Long, Boolean> known = new HashMap<>();

    private SampledRegion(PixelGrid grid, Membership membership) {
        this.grid = grid;
        this.membership = membership;
    }

    /** Returns the weights of the networks that a slice evaluates. */
    static long weights(Slice slice) {
        return Arrays.stream(slice.slots())
                .mapToObj(slice.program()::node)
                .filter(node -> node.op() == Node.Op.CALL && node.number() == 0)
                .flatMap(node -> node.operator().enclosedNetwork().stream())
                .flatMap(network -> network.layers().stream())
                .flatMap(List::stream)
                .mapToLong(Network.Neuron::size)
                .sum();
    }

    /** Returns the program with networks that give their value in the middle of their arguments. */
    static Program atPoints(Program program) {
        List<Node> nodes = program.nodes().stream()
                .map(node -> node.op() == Node.Op.CALL
                                && node.operator().enclosedNetwork().isPresent()
                        ? node.withOperator(new AtMiddle(node.operator()))
                        : node)
                .toList();
        return new Program(program.inputs(), nodes, program.checkpoints());
    }

    static Raster paint(PixelGrid grid, long weights, Membership membership) {
        SampledRegion region = new SampledRegion(grid, membership);
        long points = BUDGET / (weights + POINT_COST);
        Raster raster = new Raster(grid);
        Deque<Regions.Block> blocks = new ArrayDeque<>(List.of(new Regions.Block(0, grid.columns(), 0, grid.rows())));
        while (!blocks.isEmpty()) {
            Regions.Block block = blocks.remove();
            boolean middle =
                    region.at((block.fromColumn() + block.toColumn()) / 2, (block.fromRow() + block.toRow()) / 2);
            if (block.cells() > 1 && region.known.size() < points && region.isOpen(block, middle)) {
                blocks.addAll(block.halves());
            } else if (middle) {
                raster.paint(block.fromColumn(), block.toColumn(), block.fromRow(), block.toRow());
            }
        }
        return raster;
    }

    private boolean isOpen(Regions.Block block, boolean middle) {
        return (long) block.cells() * LATTICE * LATTICE > (long) grid.columns() * grid.rows()
                || at(block.fromColumn(), block.fromRow()) != middle
                || at(block.fromColumn(), block.toRow()) != middle
                || at(block.toColumn(), block.fromRow()) != middle
                || at(block.toColumn(), block.toRow()) != middle;
    }

    private boolean at(int column, int row) {
        return known.computeIfAbsent(
                (long) row * (grid.columns() + 1) + column, key -> membership.holds(grid.x(column), grid.y(row)));
    }

    /** It encloses nothing, and serves this picture alone. */
    private record AtMiddle(Operator real) implements Operator {
        @Override
        public String name() {
            return real.name();
        }

        @Override
        public int inputs() {
            return real.inputs();
        }

        @Override
        public int outputs() {
            return real.outputs();
        }

        @Override
        public double[] apply(double[] arguments) {
            return real.apply(arguments);
        }

        @Override
        public double[] gradient(double[] arguments, double[] weights) {
            return real.gradient(arguments, weights);
        }

        @Override
        public List<Interval> range(List<Interval> arguments) {
            return Arrays.stream(apply(arguments.stream()
                            .mapToDouble(side -> side.isBounded() ? side.midpoint() : Double.NaN)
                            .toArray()))
                    .mapToObj(value -> Double.isFinite(value) ? Interval.point(value) : Interval.EMPTY)
                    .toList();
        }

        @Override
        public List<Polynomial> enclose(List<Polynomial> arguments) {
            return real.enclose(arguments);
        }
    }
}
