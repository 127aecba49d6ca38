package org.hpz.cli.model;

import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.List;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.SafeSet;
import org.hpz.reach.tooling.Wording;

/** The regions of a safe set or of a game, for a person to read. */
final class RegionTable {
    private RegionTable() {}

    /** Returns the bounds on the share of which a claim, such as "is safe", is true. */
    static String summary(SafeSet regions, String claim, boolean finished) {
        return "between " + Wording.percent(regions.safe().share(), RoundingMode.FLOOR)
                + " and " + Wording.percent(1 - regions.unsafe().share(), RoundingMode.CEILING) + " " + claim
                + (finished ? "" : "; the undecided share is above the tolerance");
    }

    /** Prints the shares, a hint at further outputs, and the summary. */
    static void print(SafeSet regions, String hint, String summary, PrintWriter out) {
        List<String> names = Wording.regionNames(regions);
        TextTable table = new TextTable("region", "share", "pieces");
        table.add(row(names.get(0), regions.safe(), RoundingMode.FLOOR));
        table.add(row(names.get(1), regions.unsafe(), RoundingMode.FLOOR));
        table.add(row("undecided", regions.undecided(), RoundingMode.CEILING));
        table.print(out);
        out.println();
        out.println(hint);
        String finding = regions.model() + ": " + summary;
        Summary.print(out, finding, regions.rigorous(), regions.seconds(), regions.provenance(), regions.warnings());
    }

    private static List<String> row(String name, SafeSet.Region region, RoundingMode rounding) {
        return List.of(
                name,
                Wording.percent(region.share(), rounding),
                String.valueOf(region.set().parts().size()));
    }
}
