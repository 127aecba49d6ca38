package org.hpz.reach.internal.plugin;

import java.util.List;
import java.util.function.Supplier;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Provider;
import org.hpz.reach.internal.engine.Engine;
import org.hpz.reach.internal.refine.AdaptiveEngine;
import org.hpz.reach.internal.refine.DirectEngine;

/** The engines. Unlike the other parts of a pipeline they are not plug-ins, since they work on internal types. */
final class Engines {
    static final List<Provider<Engine>> ALL = List.of(
            new Entry(
                    "adaptive",
                    "Refines a cover of leaves until the tolerance is met.",
                    AdaptiveEngine.OPTIONS,
                    AdaptiveEngine::new),
            new Entry(
                    "direct",
                    "Carries one set from step to step, without refinement.",
                    DirectEngine.OPTIONS,
                    DirectEngine::new));

    private Engines() {}

    record Entry(String id, String description, List<Options.Option> options, Supplier<Engine> constructor)
            implements Provider<Engine> {
        /** An engine reads its options from the toolkit of each job. */
        @Override
        public Engine create(Options ignored) {
            return constructor.get();
        }
    }
}
