package org.hpz.reach.internal.engine;

import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** A model that is compiled when its transition is first needed, since for a large one that must heed the clock too. */
public final class LazyTransition {
    private final ModelData model;
    private volatile @Nullable Transition transition;

    public LazyTransition(ModelData model) {
        this.model = model;
    }

    ModelData model() {
        return model;
    }

    /** Throws {@link Overtime.Expired} if the budget ends while the model is compiled. */
    Transition get(Budget budget) {
        Transition known = transition;
        if (known == null) {
            known = Transition.within(model, budget);
            transition = known;
        }
        return known;
    }
}
