package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.model.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A transfer with the inputs that it takes, and after the last one of a step the monitor. Its variables are the states and parameters,
 * the inputs that are chosen, and those that are drawn. All other inputs are 0. Threads may share it.
 */
final class Substep {
    final int carried;

    /** The number of variables of the cell and the choice. */
    final int factors;

    final int variables;
    final Draws allDraws;

    /** The variables on which the property may depend. */
    final BitSet relevant = new BitSet();

    /** Those of them that may add to the errors of rows, or decide a guard. */
    final BitSet bent = new BitSet();

    /** Of each state and parameter after this substep, in the sense of {@link Lattice}. */
    final long[] denominators;

    private final Transfer transfer;
    private final @Nullable Watch watch;
    private final Basis basis;

    /** The place of each variable among those of the model. */
    private final int[] places;

    private final List<Polynomial> zeros;

    Substep(WatchedStep system, Transfer transfer, int[] chosen, int[] drawn, @Nullable Watch watch) {
        this.transfer = transfer;
        this.watch = watch;
        carried = system.carried;
        factors = carried + chosen.length;
        variables = factors + drawn.length;
        allDraws = new Draws(Arrays.stream(drawn)
                .mapToObj(input -> DrawRange.of(system.law(input)))
                .toArray(DrawRange[]::new));
        places = new int[variables];
        Arrays.setAll(
                places, i -> i < carried ? i : carried + (i < factors ? chosen[i - carried] : drawn[i - factors]));
        boolean curved =
                watch != null && IntStream.range(0, carried).anyMatch(i -> new Gains(watch.program(), i).bends());
        for (int i = 0; i < variables; i++) {
            relevant.set(i, system.influences.relevant.get(places[i]));
            bent.set(i, relevant.get(i) && (curved || system.influences.bent.get(places[i])));
        }
        denominators = Arrays.copyOf(system.transition.denominators(), carried);
        system.shaken.stream().forEach(state -> denominators[state] = Lattice.NONE);
        basis = Basis.complete(
                Stream.generate(Factor::continuous).limit(variables).toList(), 1);
        zeros = Collections.nCopies(system.transition.model().stepVariable(), Polynomial.ZERO.on(basis));
    }

    /** Encloses the successors of a cell at a step. Each factor stretches its side from the middle by the radius or the extent. */
    CellImage enclose(int step, double[] cell, double[] choice, Draws draws) {
        List<Polynomial> rows = new ArrayList<>(zeros);
        for (int i = 0; i < factors; i++) {
            double[] box = i < carried ? cell : choice;
            int side = i < carried ? i : i - carried;
            double radius = FlatBox.hasLength(box, side) ? FlatBox.radius(box, side) : 0;
            rows.set(places[i], row(i, FlatBox.middle(box, side), radius, FlatBox.side(box, side)));
        }
        for (int i = factors; i < variables; i++) {
            DrawRange range = draws.ranges[i - factors];
            rows.set(places[i], range.value(row(i, range.middle, range.extent, Interval.of(range.from(), range.to()))));
        }
        List<CellImage.Piece> pieces = new ArrayList<>(2);
        Transfer.Landings landings = transfer.apply(step, rows);
        for (Transfer.Landing landing : landings.all()) {
            AffineRow[] states = affine(landing.values(), draws);
            for (AffineRow state : states) {
                if (!state.isBounded()) {
                    return new CellImage(List.of(), true, draws);
                }
            }
            List<CellImage.Fence> fences = new ArrayList<>(landing.constraints().size());
            for (Constraint constraint : landing.constraints()) {
                fences.add(new CellImage.Fence(AffineRow.of(constraint.row().on(basis), draws), constraint.bounds()));
            }
            Watch.Outcomes outcomes = watch == null ? Watch.Outcomes.UNREAD : watch.read(step + 1, landing.values());
            pieces.add(new CellImage.Piece(
                    states,
                    fences,
                    affine(outcomes.comparisons(), draws),
                    outcomes,
                    landing.open() ? landing.mode() : -1));
        }
        return new CellImage(pieces, landings.doubtful(), draws);
    }

    private Polynomial row(int variable, double middle, double radius, Interval range) {
        if (radius == 0 || !relevant.get(variable)) {
            return Polynomial.constant(range).on(basis);
        }
        double[] coefficients = new double[variable + 2];
        coefficients[0] = middle;
        coefficients[variable + 1] = radius;
        return Polynomial.of(basis, coefficients, 0, range);
    }

    private AffineRow[] affine(List<Polynomial> rows, Draws draws) {
        AffineRow[] affine = new AffineRow[rows.size()];
        for (int i = 0; i < affine.length; i++) {
            affine[i] = AffineRow.of(rows.get(i).on(basis), draws);
        }
        return affine;
    }
}
