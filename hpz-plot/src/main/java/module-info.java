import org.jspecify.annotations.NullMarked;

/** Plots and reports of sets, results and trajectories. */
@NullMarked
module org.hpz.plot {
    requires transitive org.hpz.reach;
    requires java.desktop;
    requires org.apache.fontbox;
    requires org.apache.pdfbox;
    requires org.apache.pdfbox.io;
    requires org.locationtech.jts;

    exports org.hpz.plot;
    exports org.hpz.plot.tooling to
            org.hpz.cli;
}
