package org.hpz.reach.internal.cells;

import java.util.List;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.plugin.Plugins;
import org.hpz.reach.internal.step.TruncatedRules;

/** The rules for cells. An image lasts for one step only, so it needs no reduction, and its error stays in sight. */
final class CellRules extends TruncatedRules {
    /** Takes the parts of the inputs, whatever the step. */
    CellRules(Plugins plugins, List<Part> inputs) {
        super(plugins, (k, apart) -> inputs, 0, null);
    }

    @Override
    public List<Leaf> advance(Leaf leaf, List<Polynomial> values) {
        return List.of(leaf.withValues(values));
    }
}
