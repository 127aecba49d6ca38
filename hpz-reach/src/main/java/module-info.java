import org.jspecify.annotations.NullMarked;

/** Models, enclosures, reductions, the engines and verification. */
@NullMarked
module org.hpz.reach {
    requires transitive org.hpz.core;
    requires com.google.protobuf;
    requires transitive com.google.guice;

    exports org.hpz.reach;
    exports org.hpz.reach.internal.wiring to
            org.hpz.benchmarks,
            org.hpz.cli;

    uses org.hpz.core.spi.EmptinessSolverProvider;
    uses org.hpz.core.spi.EnclosureProvider;
    uses org.hpz.core.spi.ReductionProvider;
}
