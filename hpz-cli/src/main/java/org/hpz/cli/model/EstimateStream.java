package org.hpz.cli.model;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.Model;
import org.hpz.reach.StepResult;
import org.hpz.reach.tooling.EstimateReport;
import org.hpz.reach.tooling.Wording;

/** Prints each estimate as soon as it is known, as a line of a table or of one JSON document. */
final class EstimateStream {
    private static final int DIGITS = 6;

    private final Model model;
    private final boolean json;
    private final PrintWriter out;
    private boolean started;

    EstimateStream(Model model, boolean json, PrintWriter out) {
        this.model = model;
        this.json = json;
        this.out = out;
    }

    /** In JSON the comma leads, so that each line is whole when it is printed. */
    void print(StepResult step) {
        if (json) {
            out.println((started ? "," : "{\"steps\": [\n") + EstimateReport.line(step, model.parameters()));
        } else {
            List<String> cells = new ArrayList<>();
            for (int i = 0; i < model.states().size(); i++) {
                cells.add(cell(model.states().get(i), step.outer().get(i)));
            }
            step.outputs().forEach((name, bounds) -> cells.add(cell(name, bounds.outer())));
            out.println("step " + step.k() + ": " + String.join("  ", cells));
        }
        started = true;
        out.flush();
    }

    private static String cell(String name, Interval range) {
        return Wording.printable(name) + " [" + String.join(", ", Wording.ends(range, DIGITS)) + "]";
    }

    boolean hasStarted() {
        return started;
    }

    /** Ends the JSON document. */
    void close(EstimateReport report) {
        out.print((started ? "]" : "{\"steps\": []") + report.afterSteps());
    }
}
