import org.jspecify.annotations.NullMarked;

/** The hpz program: commands, plots and reports. */
@NullMarked
module org.hpz.cli {
    requires info.picocli;
    requires org.hpz.benchmarks;
    requires org.hpz.reach;

    opens org.hpz.cli to
            info.picocli;
}
