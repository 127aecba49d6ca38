package org.hpz.core.internal.polyhedra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.core.expr.Network;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;

/** The image of a union of polytopes under a ReLU network, as one polytope for each region on which the network is affine. */
public final class LinearRegions {
    /** A region of the arguments, and on it each value so far as its weights followed by its constant. */
    private record Cell(Polyhedron region, List<List<Rational>> values) {
        Cell with(Polyhedron part, List<Rational> value) {
            List<List<Rational>> more = new ArrayList<>(values);
            more.add(value);
            return new Cell(part, more);
        }
    }

    private LinearRegions() {}

    /** Returns nothing unless the set and the network are exact, and its neurons are ReLUs or sums. */
    public static Optional<PolyhedralSet> image(PolyhedralSet set, Network network) {
        List<Network.Neuron> neurons =
                network.layers().stream().flatMap(List::stream).toList();
        if (!set.isExact() || !isPiecewiseAffine(network) || !neurons.stream().allMatch(Network.Neuron::isExact)) {
            return Optional.empty();
        }
        int size = network.inputs();
        List<List<Rational>> arguments = IntStream.range(0, size)
                .mapToObj(i -> Fractions.axis(size + 1, i))
                .toList();
        List<Cell> cells =
                set.outer().stream().map(piece -> new Cell(piece, arguments)).toList();
        for (Network.Neuron neuron : neurons) {
            cells = cells.stream()
                    .flatMap(cell -> through(neuron, cell).stream())
                    .toList();
            Unions.requireFew(cells.size());
        }
        List<Polyhedron> images = new ArrayList<>();
        for (Cell cell : cells) {
            List<List<Rational>> results =
                    network.outputs().stream().map(cell.values::get).toList();
            images.add(cell.region.map(
                    results.stream().map(row -> row.subList(0, size)).toList(),
                    results.stream().map(row -> row.get(size)).toList()));
        }
        return Optional.of(PolyhedralSet.of(network.outputs().size(), images));
    }

    public static boolean isPiecewiseAffine(Network network) {
        return network.layers().stream()
                .flatMap(List::stream)
                .map(Network.Neuron::activation)
                .allMatch(kind -> kind == Network.Activation.RELU || kind == Network.Activation.IDENTITY);
    }

    private static List<Cell> through(Network.Neuron neuron, Cell cell) {
        Overtime.check();
        int size = cell.region.dimension();
        List<Rational> sum = Fractions.joined(Fractions.zero(size), List.of(Rational.of(neuron.bias())));
        for (int i = 0; i < neuron.size(); i++) {
            sum = Fractions.plus(sum, Rational.of(neuron.weight(i)), cell.values.get(neuron.source(i)));
        }
        Ray active = Ray.of(sum.get(size), sum.subList(0, size));
        if (neuron.activation() == Network.Activation.IDENTITY || !cell.region.passes(active)) {
            return List.of(cell.with(cell.region, sum));
        }
        List<Rational> zero = Fractions.zero(size + 1);
        return cell.region.passes(active.negate())
                ? List.of(
                        cell.with(cell.region.cut(List.of(active)), sum),
                        cell.with(cell.region.cut(List.of(active.negate())), zero))
                : List.of(cell.with(cell.region, zero));
    }
}
