package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.algebra.Combinations;
import org.hpz.core.internal.algebra.Parts;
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

    /** Returns parts that hold what the stage makes of some points of the base. */
    List<Part> enclose(Part cell, Enclosing context) {
        return stage.enclose(cell.values(), context).stream()
                .map(part -> new Part(
                        part.values(), Parts.product(List.of(cell, part)).constraints()))
                .toList();
    }

    /** Returns what the stage makes of a point of the base, unless it rejects the point or rounding hides the result. */
    Optional<List<Double>> apply(List<Interval> point, Scales scales) {
        return accurateImage(point, scales)
                .filter(image -> accurateImage(point, scales.roundingOnly()).isPresent())
                .map(image -> image.stream().map(Interval::midpoint).toList());
    }

    private Optional<List<Interval>> accurateImage(List<Interval> point, Scales scales) {
        return stage.apply(point, scales).filter(image -> {
            boolean accurate = true;
            for (int i = 0; i < image.size(); i++) {
                accurate &= scales.isAccurate(this, i, image.get(i));
            }
            return accurate;
        });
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
        Hpz base = Combinations.listedProduct(
                operands.stream().map(StagedSet::base).toList());
        return new StagedSet(base, new Stage.Combined(operation, operands), curved);
    }
}
