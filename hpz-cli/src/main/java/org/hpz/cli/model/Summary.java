package org.hpz.cli.model;

import java.io.PrintWriter;
import java.util.List;
import org.hpz.reach.Provenance;
import org.hpz.reach.tooling.Wording;

/** The last lines of a report: what was found, by what means, and what the reader must know. */
final class Summary {

    private Summary() {}

    static void print(
            PrintWriter out,
            String finding,
            boolean rigorous,
            double seconds,
            Provenance provenance,
            List<String> warnings) {
        out.println(Wording.printable(finding)
                + (rigorous ? "" : "; NOT RIGOROUS, as a solver's answers were not checked"));
        out.println(Wording.printable(Wording.number(seconds, 2) + " s with " + provenance.engine() + ", "
                + provenance.solver() + ", " + provenance.enclosure() + ", " + provenance.reduction()));
        for (String warning : warnings) {
            out.println("note: " + Wording.printable(warning));
        }
    }
}
