package org.hpz.reach.internal.post;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Basis;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Each step's input set as linear parts, since inputs enter a Taylor leaf as independent generators. */
public final class LinearInputs implements Inputs {
    /** The most parts that are followed one by one. */
    private static final int MAX_PARTS = 64;

    private record Choice(List<Part> apart, List<Part> together) {}

    private final ModelData model;
    private final IdentityHashMap<Domain, Choice> choices = new IdentityHashMap<>();

    public LinearInputs(ModelData model, EmptinessSolver solver, Budget budget) {
        this.model = model;
        for (Domain domain : model.inputSets()) {
            if (!choices.containsKey(domain)) {
                choices.put(domain, choice(domain.set(), solver, budget));
            }
        }
    }

    private static Choice choice(Hpz set, EmptinessSolver solver, Budget budget) {
        List<Part> apart = new ArrayList<>();
        for (Part part : InitialLeaf.leavesOf(set, MAX_PARTS, solver, budget)) {
            apart.add(InitialLeaf.isLinear(part) ? linear(part) : linear(ConvexCover.of(Hpz.of(part), solver, budget)));
        }
        if (apart.size() <= 1) {
            return new Choice(apart, apart);
        }
        List<Part> together = List.of(linear(ConvexCover.of(set, solver, budget)));
        return new Choice(apart.size() <= MAX_PARTS ? apart : together, together);
    }

    private static Part linear(Part part) {
        return ReachLeaf.taylor(Basis.CONSTANT, TaylorModels.withoutBinaries(part), Origin.UNKNOWN)
                .part();
    }

    @Override
    public List<Part> at(int k, boolean apart) {
        Choice choice = Objects.requireNonNull(choices.get(model.inputSet(k)));
        return apart ? choice.apart : choice.together;
    }
}
