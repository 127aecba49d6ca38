package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.paths.exact.Constants;
import org.hpz.reach.internal.paths.exact.Trace;
import org.jspecify.annotations.Nullable;

/** Converts between traces and the text of counterexamples. */
final class Counterexamples {
    private Counterexamples() {}

    /** Returns a trace's first steps, one for each mode; null if a constant is too long to print. */
    static @Nullable Counterexample write(ModelData model, Trace trace, List<Integer> modes) {
        List<String> start = texts(trace.start());
        if (start == null) {
            return null;
        }
        int states = model.states().size();
        Map<String, String> parameters = new LinkedHashMap<>();
        for (int i = states; i < start.size(); i++) {
            parameters.put(model.parameters().get(i - states), start.get(i));
        }
        List<List<String>> inputs = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int step = 0; step < modes.size(); step++) {
            List<String> texts = texts(trace.inputs().get(step));
            if (texts == null) {
                return null;
            }
            inputs.add(texts);
            names.add(model.modes().get(modes.get(step)).name());
        }
        return new Counterexample(modes.size(), start.subList(0, states), parameters, inputs, names);
    }

    private static @Nullable List<String> texts(List<Expr> constants) {
        List<String> texts = new ArrayList<>();
        for (Expr constant : constants) {
            String text = Constants.text(constant);
            if (text == null) {
                return null;
            }
            texts.add(text);
        }
        return texts;
    }
}
