import org.jspecify.annotations.NullMarked;

/** Models, enclosures, reductions, the engines and verification. */
@NullMarked
module org.hpz.reach {
    requires transitive org.hpz.core;
}
