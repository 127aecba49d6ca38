import org.jspecify.annotations.NullMarked;

/** Models, enclosures, reductions, the engines and verification. */
@NullMarked
@SuppressWarnings("requires-transitive-automatic") // A pipeline takes Guice modules, and Guice has no descriptor.
module org.hpz.reach {
    requires transitive org.hpz.core;
    requires com.google.protobuf;
    requires org.snakeyaml.engine;
    requires us.hebi.matlab.mat.mfl.core;
    requires transitive com.google.guice;
    requires com.fasterxml.jackson.core;

    exports org.hpz.reach;
    exports org.hpz.reach.spi;
    exports org.hpz.reach.tooling to
            org.hpz.benchmarks,
            org.hpz.cli,
            org.hpz.plot;
    exports org.hpz.reach.internal.bounds to
            org.hpz.benchmarks,
            org.hpz.plot;
    exports org.hpz.reach.internal.format.document to
            org.hpz.benchmarks;
    exports org.hpz.reach.internal.format.text to
            org.hpz.benchmarks,
            org.hpz.plot;

    uses org.hpz.core.spi.EmptinessSolverProvider;
    uses org.hpz.core.spi.EnclosureProvider;
    uses org.hpz.core.spi.ReductionProvider;
    uses org.hpz.reach.spi.EngineProvider;

    provides org.hpz.core.spi.EnclosureProvider with
            org.hpz.reach.internal.enclosure.TaylorEnclosure.Provider,
            org.hpz.reach.internal.enclosure.IntervalEnclosure.Provider,
            org.hpz.reach.internal.enclosure.ExactEnclosure.Provider;
    provides org.hpz.core.spi.ReductionProvider with
            org.hpz.reach.internal.reduction.GirardReduction.Provider,
            org.hpz.reach.internal.reduction.PcaReduction.Provider,
            org.hpz.reach.internal.reduction.NoReduction.Provider,
            org.hpz.reach.internal.reduction.ConstraintReduction.Provider,
            org.hpz.reach.internal.reduction.MergeReduction.Provider,
            org.hpz.reach.internal.reduction.GridReduction.Provider;
    provides org.hpz.reach.spi.EngineProvider with
            org.hpz.reach.internal.engine.builtin.AdaptiveEngine.Provider,
            org.hpz.reach.internal.engine.builtin.DirectEngine.Provider;
}
