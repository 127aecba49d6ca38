import org.jspecify.annotations.NullMarked;

/** The hpz program: commands, plots and reports. */
@NullMarked
module org.hpz.cli {
    requires info.picocli;
    requires java.desktop;
    requires org.apache.fontbox;
    requires org.apache.pdfbox;
    requires org.apache.pdfbox.io;
    requires org.hpz.benchmarks;
    requires org.hpz.reach;
    requires org.locationtech.jts;

    opens org.hpz.cli.plot to
            info.picocli;
    opens org.hpz.cli to
            info.picocli;
}
