package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.post.Inputs;
import org.jspecify.annotations.Nullable;

/** The inputs of one step, of which some may have been recorded. */
final class KnownInputs {
    private KnownInputs() {}

    /**
     * Returns the part of step k's inputs that has the given values.
     *
     * @throws InputException if the model does not allow them
     */
    static Inputs of(ModelData model, Inputs all, int k, Map<String, Interval> row) {
        List<String> known = model.inputs().stream().filter(row::containsKey).toList();
        if (known.isEmpty()) {
            return all;
        }
        List<Part> parts = new ArrayList<>();
        for (Part whole : all.at(k, true)) {
            Part part = whole;
            for (int i = 0; part != null && i < model.inputs().size(); i++) {
                Interval value = row.get(model.inputs().get(i));
                part = value == null ? part : fixed(part, i, value);
            }
            if (part != null) {
                Basis used = Basis.CONSTANT.withGenerators(Parts.usedFactors(part.rows()));
                parts.add(part.withRows(Polynomial.on(used, part.rows())));
            }
        }
        if (parts.isEmpty()) {
            List<String> given = known.stream()
                    .map(name ->
                            name + " = " + Objects.requireNonNull(row.get(name)).midpoint())
                    .toList();
            throw new InputException("the model's inputs do not allow " + String.join(", ", given));
        }
        return (step, apart) -> parts;
    }

    private static @Nullable Part fixed(Part part, int input, Interval value) {
        Polynomial row = part.values().get(input);
        Interval allowed = row.range().intersect(value);
        if (allowed.isEmpty()) {
            return null;
        }
        List<Polynomial> values = new ArrayList<>(part.values());
        values.set(input, Polynomial.constant(allowed));
        List<Constraint> constraints = new ArrayList<>(part.constraints());
        List<Factor> others = Parts.usedFactors(new Part(values, constraints).rows());
        if (!Collections.disjoint(others, Parts.usedFactors(List.of(row)))) {
            constraints.add(new Constraint(row, allowed));
        }
        return new Part(values, constraints);
    }
}
