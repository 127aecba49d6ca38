package org.hpz.reach.internal.post;

import java.util.List;
import org.hpz.core.Part;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;

/** The inputs of each step, as parts. */
public interface Inputs {
    /**
     * Returns parts that cover the inputs of step k. The rows of each are on one basis.
     *
     * @param apart whether several parts are welcome
     */
    List<Part> at(int k, boolean apart);

    /** Returns a model's inputs as exactly as its step can take them. A flow needs the convex hull, in which their means lie. */
    static Inputs of(ModelData model, LeafAlgebra algebra) {
        return model.isContinuous() ? new LinearInputs(model, algebra.solver(), algebra.budget()) : exact(model);
    }

    /** Returns a model's input sets as they are, which suits general leaves. */
    static Inputs exact(ModelData model) {
        return (k, apart) ->
                model.inputSet(k).set().parts().stream().map(Part::aligned).toList();
    }
}
