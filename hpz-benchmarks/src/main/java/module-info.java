import org.jspecify.annotations.NullMarked;

/** The benchmark suite, its runner and the JMH kernels. */
@NullMarked
module org.hpz.benchmarks {
    requires transitive org.hpz.reach;
    requires jdk.management;

    exports org.hpz.benchmarks to
            org.hpz.cli;
    exports org.hpz.benchmarks.family to
            org.hpz.cli;
}
