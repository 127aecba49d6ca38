import org.jspecify.annotations.NullMarked;

/** The emptiness solvers: builtin, ojalgo, commons-math and scip. */
@NullMarked
module org.hpz.solvers {
    requires org.hpz.core;

    provides org.hpz.core.spi.EmptinessSolverProvider with
            org.hpz.solvers.builtin.BuiltinProvider;
}
