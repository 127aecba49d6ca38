package org.hpz.reach.internal.trajectory.simulate;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.integrate.FlowTape;
import org.hpz.reach.internal.trajectory.integrate.SolvedSpan;
import org.hpz.reach.internal.trajectory.integrate.SpanSolver;
import org.hpz.reach.internal.trajectory.integrate.StepControl;
import org.hpz.reach.internal.trajectory.region.BoxRegion;
import org.hpz.reach.internal.trajectory.tape.Tape;

/**
 * How the searches solve a model in continuous time: how closely, and into how many parts with inputs of their own a span falls.
 * Both follow from a pilot run. It is immutable.
 */
public final class FlowPlan {
    /** The error of a step as a share of the tolerance times how far the start and the inputs vary. Many steps add up. */
    private static final double OF_SPREAD = 2e-4;

    /** The tolerance that searches assume unless they are told one. */
    private static final double USUAL_TOLERANCE = 0.005;

    private static final double ROUGHEST = 1e-5;

    /** At this accuracy a step is about a sixth of the flow's time scale. An input that lasts so long loses a thousandth. */
    private static final double OF_PILOT = 1e-7;

    /** Rounding allows little more than this. */
    private static final double FINEST = 1e-12;

    /** The steps of a whole run times its states, which bound its memory, and the least steps that a span gets. */
    private static final int MAX_VALUES = 2_000_000;

    private static final int LEAST_STEPS = 1000;

    /** The parts of a whole run. A flow that is easy to solve may still turn its costate around many times. */
    private static final int LEAST_PARTS = 128;

    private static final int MAX_PARTS = 4096;

    public final FlowTape tape;
    public final int parts;
    final StepControl control;

    /** The nominal work of one span. */
    final long spanWork;

    private final double spread;

    /** Takes the space in which inputs last for a span. */
    FlowPlan(Transition transition, Tape values, ScenarioSpace space) {
        ModelData model = transition.model();
        tape = new FlowTape(transition, values);
        List<Interval> box = model.initialBox();
        double[] sizes = new double[model.states().size()];
        Arrays.setAll(
                sizes, state -> box.get(state).isBounded() ? box.get(state).magnitude() : 0);
        SpanSolver solver = new SpanSolver(tape, control(OF_PILOT, sizes, space.steps));
        List<SolvedSpan> pilot = pilot(model, space, solver);
        long arcs = 0;
        for (SolvedSpan span : pilot) {
            arcs += span.arcs().size() - 1;
            for (int state = 0; state < sizes.length; state++) {
                sizes[state] = Math.max(sizes[state], Math.max(-span.extreme(state, false), span.extreme(state, true)));
            }
        }
        double perSpan = Math.max(1, (double) arcs / Math.max(1, pilot.size()));
        parts = mayVary(model, space) ? parts(perSpan, space.steps) : 1;
        spread = spread(space, box, sizes);
        control = control(accuracy(USUAL_TOLERANCE), sizes, space.steps);
        spanWork = (long) (Math.max(1, parts / perSpan) * solver.work() / Math.max(1, pilot.size()));
    }

    /** Makes the same plan for results that are wanted within a tolerance. */
    FlowPlan(FlowPlan like, double tolerance) {
        tape = like.tape;
        parts = like.parts;
        spread = like.spread;
        spanWork = like.spanWork;
        control = like.control.withAccuracy(accuracy(tolerance));
    }

    private double accuracy(double tolerance) {
        return Math.max(FINEST, Math.min(ROUGHEST, OF_SPREAD * tolerance * spread));
    }

    /** Returns the control for trajectories that users see, which keep one span at a time. */
    StepControl closest(int states) {
        return control.withAccuracy(FINEST).withMaxSteps(Math.max(LEAST_STEPS, maxSteps(states)));
    }

    /** Returns the share of the span from an instant at which a solution ended. */
    double share(int k, SolvedSpan span) {
        return Math.max(0, Math.min(1, span.end().time() / tape.instant(1) - k));
    }

    private static StepControl control(double accuracy, double[] sizes, int spans) {
        return new StepControl(accuracy, sizes, Math.max(LEAST_STEPS, maxSteps(sizes.length) / Math.max(1, spans)));
    }

    /** A step takes the memory of a few states beside its own. */
    private static int maxSteps(int states) {
        return MAX_VALUES / (states + 4);
    }

    /** Runs from a corner, since the centre often rests. */
    private List<SolvedSpan> pilot(ModelData model, ScenarioSpace space, SpanSolver solver) {
        Scenario centre = space.centre();
        if (centre == null) {
            return List.of();
        }
        Scenario corner = space.blank();
        ScenarioSampler.draw(space, centre, 0, 1, corner);
        SolvedSpan[] spans = new SolvedSpan[space.steps];
        double[] point = new double[model.variables()];
        double[] inputs = new double[model.inputs().size()];
        space.region(0).values(corner.z, 0, point, 0);
        for (int k = 0; k < spans.length; k++) {
            space.region(k + 1).values(corner.z, space.offset(k + 1), inputs, 0);
            spans[k] = solver.solve(k, point, new double[] {tape.instant(k + 1)}, inputs);
            if (spans[k].ending() != SolvedSpan.Ending.ARRIVED) {
                return Arrays.asList(spans).subList(0, k);
            }
            spans[k].end().point(0, point);
        }
        return Arrays.asList(spans);
    }

    /** Held inputs can be told from the others only in a box. In any other set they all last for a span. */
    private static boolean mayVary(ModelData model, ScenarioSpace space) {
        int held = model.time().heldInputs().size();
        boolean boxes = true;
        for (int block = 1; block <= space.steps; block++) {
            boxes &= space.region(block) instanceof BoxRegion;
        }
        return space.steps > 0 && held < model.inputs().size() && (held == 0 || boxes);
    }

    /** Returns about one part for each step of the pilot. It is a power of two, so that switches have short decimals. */
    private static int parts(double stepsPerSpan, int spans) {
        int parts = 1;
        while ((parts < stepsPerSpan || parts * spans < LEAST_PARTS) && 2 * parts * spans <= MAX_PARTS) {
            parts *= 2;
        }
        return parts;
    }

    /** Returns the largest width of a state or parameter at the start, or of a coordinate of the inputs, as a share of its size. */
    private static double spread(ScenarioSpace space, List<Interval> start, double[] sizes) {
        double spread = 0;
        for (int i = 0; i < start.size(); i++) {
            double share = start.get(i).width()
                    / (i < sizes.length ? sizes[i] : start.get(i).magnitude());
            spread = share > spread ? share : spread;
        }
        for (int i = space.sizeUpTo(0); i < space.low.length; i++) {
            double share = space.width(i) / Math.max(Math.abs(space.low[i]), Math.abs(space.high[i]));
            spread = share > spread ? share : spread;
        }
        return spread;
    }

    /** Returns the time at which each part of the span from an instant ends. */
    double[] ends(int k) {
        double[] ends = new double[parts];
        for (int part = 0; part < parts; part++) {
            ends[part] = tape.instant(k + 1) - (parts - 1 - part) * tape.instant(1) / parts;
        }
        return ends;
    }
}
