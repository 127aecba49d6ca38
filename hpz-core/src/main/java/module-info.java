import org.jspecify.annotations.NullMarked;

/** Intervals, polynomials, expressions, the set with its algebra, and the plug-in interfaces. */
@NullMarked
module org.hpz.core {
    requires transitive org.jspecify;
    requires transitive ojalgo;
}
