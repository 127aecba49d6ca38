import org.jspecify.annotations.NullMarked;

/** The emptiness solvers: builtin, ojalgo, commons-math, scip and highs. */
@NullMarked
@SuppressWarnings("requires-automatic") // Neither JNA's plain jar nor Commons Math 3 is a module.
module org.hpz.solvers {
    requires org.hpz.core;
    requires com.sun.jna;
    requires commons.math3;

    // JNA calls back by reflection.
    opens org.hpz.solvers.highs to
            com.sun.jna;

    provides org.hpz.core.spi.EmptinessSolverProvider with
            org.hpz.solvers.builtin.BuiltinProvider,
            org.hpz.solvers.library.OjAlgoProvider,
            org.hpz.solvers.library.CommonsMathProvider,
            org.hpz.solvers.scip.ScipProvider,
            org.hpz.solvers.highs.HighsProvider;
}
