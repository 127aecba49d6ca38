package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.UnheldControls;
import org.jspecify.annotations.Nullable;

/** Reads the dynamics of a model: its modes, or its one {@code next} or {@code flow}. */
final class ModeReader {
    private static final List<String> KEYS = List.of("name", "description", "when", "next", "flow", "integrator");
    private static final List<String> JUMP_KEYS = List.of("name", "description", "when", "next");

    private final DocNode root;
    private final Declarations names;
    private final NameList stateNames;
    private final List<Expr> states = new ArrayList<>();
    private final Set<String> integrators = new LinkedHashSet<>();
    private final Map<Integer, Flow> flows = new LinkedHashMap<>();
    private int modesRead;
    private long operations;

    private record Flow(Integrator integrator, Map<Integer, Expr> slopes) {}

    ModeReader(DocNode root, Declarations names) {
        this.root = root;
        this.names = names;
        this.stateNames = new NameList(names.states().names());
        for (String name : names.states().names()) {
            states.add(Expr.variable(states.size(), name));
        }
    }

    List<Mode> read() {
        DocNode listed = root.get("modes");
        String single = root.has("next") ? "next" : "flow";
        if (listed != null && root.has(single)) {
            throw root.errorAt(single, "a model has either 'modes' or a top-level '" + single + "', not both");
        }
        if (root.has("jumps") && !root.has("time")) {
            throw root.errorAt(
                    "jumps",
                    "'jumps' need continuous time, as with time: {horizon: 4, step: 0.1}; in discrete time, use 'modes'");
        }
        if (listed == null && !root.has(single) && root.has("jumps")) {
            return List.of(new Mode(single, Condition.TRUE, rates(root), root.line()));
        }
        if (listed == null && !root.has(single)) {
            throw root.error("the model has no dynamics; give 'next', 'flow' or 'modes'");
        }
        List<Mode> modes = listed != null
                ? modes(listed)
                : List.of(new Mode(
                        single,
                        Condition.TRUE,
                        update(root, null),
                        root.require(single).line()));
        if (root.has("integrator") && integrators.isEmpty()) {
            throw root.errorAt("integrator", "there is an 'integrator', but no 'flow' for it");
        }
        return modes;
    }

    /** Returns what every summary must say about the modes that were read. */
    List<String> notes() {
        return integrators.isEmpty()
                ? List.of()
                : List.of("The result is about the sampled map (" + String.join("; ", integrators)
                        + "), not about the ODE.");
    }

    /** Returns the time of a step if every mode samples a flow for that long, and otherwise null. */
    @Nullable
    Expr period() {
        Expr period = null;
        for (Flow flow : flows.values()) {
            if (period != null && names.constants().compare(period, flow.integrator.period(), root) != 0) {
                return null;
            }
            period = flow.integrator.period();
        }
        return flows.size() == modesRead ? period : null;
    }

    /** Notes the networks and clamps that act all the time, given the modes, which in continuous time read what is held as variables. */
    List<String> unheld(List<Mode> modes) {
        Set<String> found = new LinkedHashSet<>();
        for (Mode mode : root.has("time") ? modes : List.<Mode>of()) {
            found.addAll(UnheldControls.in(mode.next(), states.size(), List.of()));
        }
        for (Flow flow : flows.values()) {
            // A single stage reads everything at the start of the step.
            if (flow.integrator.order() * flow.integrator.substeps() > 1) {
                found.addAll(UnheldControls.in(flow.slopes.values(), states.size(), flow.integrator.held()));
            }
        }
        return found.isEmpty()
                ? List.of()
                : List.of(UnheldControls.note(found, root.has("time") ? "time" : "integrator"));
    }

    /** Warns of the integrators that make their flow unstable, given a box of all variables at step 0. */
    List<String> instabilities(List<Mode> modes, List<Interval> start, int steps) {
        return flows.entrySet().stream()
                .filter(flow -> Stability.isAffordable(flow.getValue().slopes.size(), flows.size()))
                .map(flow -> new Stability(
                                flow.getValue().integrator,
                                flow.getValue().slopes,
                                modes.get(flow.getKey()).guard(),
                                states.size(),
                                start.size())
                        .warning(start, steps))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private List<Mode> modes(DocNode listed) {
        List<DocNode> items = Labels.items(listed, KEYS);
        if (items.isEmpty()) {
            throw listed.error("'modes' needs at least one mode");
        }
        if ((long) items.size() * states.size() > Limits.MODES_TIMES_STATES) {
            throw listed.error("the modes times the states are over the limit of " + Limits.MODES_TIMES_STATES);
        }
        List<Mode> modes = new ArrayList<>();
        List<Condition> guards = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        int fallback = -1;
        for (DocNode item : items) {
            item.allowKeys(KEYS.toArray(String[]::new));
            String name = Labels.read(item, "mode", taken);
            Condition guard = Condition.TRUE;
            if (!isOtherwise(item)) {
                guard = names.dynamics().condition(item.require("when"));
                guards.add(guard);
            } else if (fallback >= 0) {
                throw item.error("the modes "
                        + Suggestions.quote(modes.get(fallback).name()) + " and "
                        + Suggestions.quote(name) + " are both 'otherwise' or without 'when', but only one may be;"
                        + " write 'when: true' for a mode that can always be taken");
            } else {
                fallback = modes.size();
            }
            if (item.has("integrator") && item.get("flow") == null) {
                throw item.errorAt("integrator", "the mode has an 'integrator', but no 'flow' for it");
            }
            modes.add(new Mode(name, guard, update(item, root.get("integrator")), item.line()));
        }
        if (fallback >= 0 && !guards.isEmpty()) {
            Mode mode = modes.get(fallback);
            Condition others = guards.size() == 1 ? guards.get(0) : Condition.any(guards);
            modes.set(fallback, new Mode(mode.name(), others.negate(), mode.next(), mode.line()));
        }
        return List.copyOf(modes);
    }

    private static boolean isOtherwise(DocNode mode) {
        return !mode.has("when")
                || (mode.require("when").isScalar()
                        && mode.require("when").text().strip().equalsIgnoreCase("otherwise"));
    }

    /** Reads the jumps of a model in continuous time. */
    List<Mode> jumps() {
        DocNode listed = root.get("jumps");
        List<Mode> jumps = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (DocNode item : listed == null ? List.<DocNode>of() : Labels.items(listed, JUMP_KEYS)) {
            item.allowKeys(JUMP_KEYS.toArray(String[]::new));
            String name = Labels.read(item, "jump", taken);
            Condition guard = names.dynamics().condition(item.require("when"));
            item.require("next");
            List<Expr> next = new ArrayList<>(states);
            assignments(item, "next").forEach(next::set);
            jumps.add(new Mode(name, guard, List.copyOf(next), item.line()));
        }
        return jumps;
    }

    private List<Expr> rates(DocNode mode) {
        for (String key : List.of("next", "integrator")) {
            if (mode.has(key)) {
                throw mode.errorAt(
                        key, "with 'time', a mode has a 'flow' and no '" + key + "'; put sudden changes under 'jumps'");
            }
        }
        List<Expr> rates = new ArrayList<>(Collections.nCopies(states.size(), Values.ZERO));
        assignments(mode, "flow").forEach(rates::set);
        return List.copyOf(rates);
    }

    private List<Expr> update(DocNode mode, @Nullable DocNode inherited) {
        if (root.has("time")) {
            return rates(mode);
        }
        Map<Integer, Expr> jumps = assignments(mode, "next");
        Map<Integer, Expr> flow = assignments(mode, "flow");
        List<Expr> next = new ArrayList<>(mode.has("flow") ? sample(mode, inherited, flow) : states);
        for (Map.Entry<Integer, Expr> jump : jumps.entrySet()) {
            if (flow.containsKey(jump.getKey())) {
                throw mode.errorAt(
                        "next", "the state '" + states.get(jump.getKey()) + "' is under both 'flow' and 'next'");
            }
            next.set(jump.getKey(), jump.getValue());
        }
        modesRead++;
        return List.copyOf(next);
    }

    private List<Expr> sample(DocNode mode, @Nullable DocNode inherited, Map<Integer, Expr> flow) {
        DocNode own = mode.get("integrator");
        DocNode settings = own != null ? own : inherited;
        if (settings == null) {
            throw mode.errorAt(
                    "flow",
                    "a 'flow' needs an 'integrator', such as {method: rk4, step: 0.1}; or for a proof about the ODE itself, give 'time' in place of 'steps'");
        }
        Integrator integrator = Integrator.read(settings, inherited, names);
        operations += integrator.cost(states, flow);
        if (operations > Limits.FLOW_OPERATIONS) {
            throw settings.error("one step of the flow takes more than the limit of " + Limits.FLOW_OPERATIONS
                    + " operations; use fewer substeps");
        }
        integrators.add(integrator.toString());
        flows.put(modesRead, new Flow(integrator, flow));
        return integrator.sample(states, flow);
    }

    private Map<Integer, Expr> assignments(DocNode mode, String key) {
        Map<Integer, Expr> assigned = new LinkedHashMap<>();
        if (mode.has(key)) {
            for (DocNode.Entry entry : mode.require(key).entries()) {
                assign(entry, assigned);
            }
        }
        return assigned;
    }

    private void assign(DocNode.Entry entry, Map<Integer, Expr> assigned) {
        int size = names.states().sizeOf(entry.name());
        DocNode key = entry.key();
        int first = stateNames.indexOf(
                size == 0 ? key : DocNode.scalar(key.source(), key.line(), Entries.entryName(entry.name(), 0), false),
                "state");
        List<Expr> values = size == 0
                ? List.of(names.dynamics().expression(entry.value()))
                : new FormulaReader(names.dynamics().scope()).vector(entry.value(), entry.name(), size);
        for (int i = 0; i < values.size(); i++) {
            if (assigned.put(first + i, values.get(i)) != null) {
                throw key.error(Suggestions.quote(states.get(first + i).name()) + " is given twice");
            }
        }
    }
}
