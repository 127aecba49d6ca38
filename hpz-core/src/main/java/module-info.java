import org.jspecify.annotations.NullMarked;

/** Intervals, polynomials, expressions, the set with its algebra, and the plug-in interfaces. */
@NullMarked
module org.hpz.core {
    requires transitive org.jspecify;
    requires transitive ojalgo;

    exports org.hpz.core;
    exports org.hpz.core.expr;
    exports org.hpz.core.spi;
    exports org.hpz.core.internal.algebra to
            org.hpz.reach;
    exports org.hpz.core.internal.audit to
            org.hpz.reach;
    exports org.hpz.core.internal.geometry to
            org.hpz.reach;
    exports org.hpz.core.internal.polyhedra to
            org.hpz.reach;
    exports org.hpz.core.internal.lp to
            org.hpz.solvers,
            org.hpz.reach,
            org.hpz.plot;
    exports org.hpz.core.internal.number to
            org.hpz.solvers,
            org.hpz.reach,
            org.hpz.plot;
    exports org.hpz.core.internal.text to
            org.hpz.solvers,
            org.hpz.reach;
    exports org.hpz.core.internal.program to
            org.hpz.solvers,
            org.hpz.reach,
            org.hpz.plot;
    exports org.hpz.core.internal.search to
            org.hpz.solvers,
            org.hpz.reach;
    exports org.hpz.core.internal.outline to
            org.hpz.reach;
    exports org.hpz.core.internal.reduction to
            org.hpz.reach;
    exports org.hpz.core.internal.support to
            org.hpz.reach;
    exports org.hpz.core.internal.time to
            org.hpz.reach;
}
