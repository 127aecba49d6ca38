import org.jspecify.annotations.NullMarked;

/** The benchmark suite, its runner and the JMH kernels. */
@NullMarked
module org.hpz.benchmarks {
    requires org.hpz.reach;
}
