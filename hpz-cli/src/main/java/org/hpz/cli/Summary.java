package org.hpz.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.hpz.reach.Provenance;
import org.hpz.reach.internal.format.text.Decimals;

/** The last lines of a report: what was found, by what means, and what the reader must know. */
public final class Summary {
    private static final int DIGITS = 3;

    private Summary() {}

    static void print(
            PrintWriter out,
            String finding,
            boolean rigorous,
            double seconds,
            Provenance provenance,
            List<String> warnings) {
        out.println(
                Table.printable(finding) + (rigorous ? "" : "; NOT RIGOROUS, as a solver's answers were not checked"));
        out.println(Table.printable(Decimals.nearest(seconds, 2) + " s with " + provenance.engine() + ", "
                + provenance.solver() + ", " + provenance.enclosure() + ", " + provenance.reduction()));
        for (String warning : warnings) {
            out.println("note: " + Table.printable(warning));
        }
    }

    /** Returns a share in percent, rounded in the direction that keeps the claim about it true. */
    public static String percent(double share, RoundingMode mode) {
        if (!Double.isFinite(share) || share == Double.MAX_VALUE) {
            return "unbounded";
        }
        return Decimals.format(BigDecimal.valueOf(share).movePointRight(2).round(new MathContext(DIGITS, mode))) + "%";
    }

    public static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
