package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.reach.internal.model.SetForm.Operation;

/**
 * A set that no HPZ holds exactly: what a stage makes of the points of a base set.
 *
 * @param curved the coordinates of the base that go into a nonlinear image
 */
record StagedSet(Hpz base, Stage stage, List<Integer> curved) {
    static StagedSet of(Hpz set) {
        return new StagedSet(set, new Stage.Start(), List.of());
    }

    StagedSet with(Stage longer) {
        return new StagedSet(base, longer, curved);
    }

    StagedSet image(NonlinearMap map) {
        return new StagedSet(
                base,
                new Stage.Image(stage, map),
                IntStream.range(0, base.dimension()).boxed().toList());
    }

    /** Returns the sum, product or intersection, whose base is the product of the operands' bases. */
    static StagedSet combine(Operation operation, List<StagedSet> operands) {
        List<Integer> curved = new ArrayList<>();
        int start = 0;
        for (StagedSet operand : operands) {
            for (int coordinate : operand.curved) {
                curved.add(start + coordinate);
            }
            start += operand.base.dimension();
        }
        Hpz base = Hpz.cartesianProduct(operands.stream().map(StagedSet::base).toList());
        return new StagedSet(base, new Stage.Combined(operation, operands), curved);
    }
}
