import org.jspecify.annotations.NullMarked;

/** The emptiness solvers: builtin, ojalgo, commons-math and scip. */
@NullMarked
module org.hpz.solvers {
    requires org.hpz.core;
}
