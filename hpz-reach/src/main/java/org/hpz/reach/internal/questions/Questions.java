package org.hpz.reach.internal.questions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Engine;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Outcome;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;

/** Decides properties of every kind, and shares the time among them. */
public final class Questions {
    private final Job job;
    private final Engine engine;
    private final Map<Property, PropertyResult> results = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private List<StepResult> steps = List.of();

    private Questions(Job job, Engine engine) {
        this.job = job;
        this.engine = engine;
    }

    /** Returns one verdict for each property, and bounds for the model's own steps. */
    public static Outcome verify(Job job, Engine engine) {
        for (Property property : job.model().properties()) {
            if (!isPlain(property) || property.to() > job.model().steps()) {
                return new Questions(job, engine).decideAll();
            }
        }
        return engine.verify(job);
    }

    private static boolean isPlain(Property property) {
        return property.kind() != Property.Kind.EVENTUALLY && property.to() != Property.FOREVER;
    }

    private Outcome decideAll() {
        List<Property> properties = job.model().properties();
        // The engine decides the plain ones together, and bounds the steps even if there are none.
        List<List<Property>> groups = new ArrayList<>();
        groups.add(properties.stream().filter(Questions::isPlain).toList());
        properties.stream().filter(property -> !isPlain(property)).forEach(property -> groups.add(List.of(property)));
        Map<List<Property>, Duration> cutShort = new HashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            Job share = Jobs.withShareOfTime(job, groups.size() - i);
            Duration given = share.budget().remaining();
            if (!decide(groups.get(i), share) && share.budget().isExpired()) {
                cutShort.put(groups.get(i), given);
            }
        }
        int waiting = cutShort.size();
        for (List<Property> group : groups) {
            // What the easy ones have left over may be far more than a hard one had at first.
            Duration given = cutShort.get(group);
            if (given != null && !job.budget().isExpired()) {
                Job share = Jobs.withShareOfTime(job, waiting--);
                if (share.budget().remaining().compareTo(given) > 0) {
                    decide(group, share);
                }
            }
        }
        return new Outcome(
                steps,
                properties.stream()
                        .map(property -> Objects.requireNonNull(results.get(property)))
                        .toList(),
                List.copyOf(warnings));
    }

    /** Returns whether the whole group was decided. */
    private boolean decide(List<Property> group, Job share) {
        List<PropertyResult> found;
        if (group.isEmpty() || isPlain(group.get(0))) {
            found = decidePlain(group, share);
        } else if (group.get(0).kind() == Property.Kind.EVENTUALLY) {
            found = List.of(Eventually.decide(group.get(0), share, engine));
        } else {
            found = List.of(new Forever(group.get(0), share, engine).decide());
        }
        for (int i = 0; i < group.size(); i++) {
            results.merge(group.get(i), found.get(i), (old, now) -> old.verdict() == Verdict.UNKNOWN ? now : old);
        }
        return found.stream().noneMatch(result -> result.verdict() == Verdict.UNKNOWN);
    }

    private List<PropertyResult> decidePlain(List<Property> group, Job share) {
        ModelData model = job.model();
        int last = group.stream().mapToInt(Property::to).reduce(model.steps(), Math::max);
        Outcome outcome = engine.verify(Jobs.about(share, model.with(last, group), job.keepSets()));
        if (outcome.steps().size() >= steps.size()) {
            steps = outcome.steps().subList(0, Math.min(outcome.steps().size(), model.steps() + 1));
        }
        // A question that looks further ahead may well see such a mode entered.
        boolean further = model.properties().stream().anyMatch(property -> property.to() > last);
        outcome.warnings().stream()
                .filter(warning -> !further || !warning.endsWith("is never entered"))
                .forEach(warnings::add);
        return outcome.properties();
    }
}
