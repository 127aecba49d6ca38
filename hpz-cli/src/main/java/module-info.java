import org.jspecify.annotations.NullMarked;

/** The hpz program: commands, plots and reports. */
@NullMarked
module org.hpz.cli {
    requires org.hpz.reach;
}
