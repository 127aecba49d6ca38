import org.jspecify.annotations.NullMarked;

/** The hpz program: its commands, options and tables. */
@NullMarked
module org.hpz.cli {
    requires info.picocli;
    requires java.xml;
    requires org.hpz.benchmarks;
    requires org.hpz.plot;
    requires org.hpz.reach;

    opens org.hpz.cli to
            info.picocli;
    opens org.hpz.cli.bench to
            info.picocli;
    opens org.hpz.cli.model to
            info.picocli;
    opens org.hpz.cli.option to
            info.picocli;
    opens org.hpz.cli.plot to
            info.picocli;
    opens org.hpz.cli.set to
            info.picocli;
    opens org.hpz.cli.sweep to
            info.picocli;
    opens org.hpz.cli.terminal to
            info.picocli;
}
