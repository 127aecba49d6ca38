package org.hpz.reach.internal.trajectory.integrate;

import java.util.Arrays;
import org.hpz.core.internal.lp.LinearProgram;

/** Carries a gradient back through a span, with the saltation at each event. One thread uses it. */
public final class SpanAdjoint {
    private final FlowTape flow;
    private final PointField field;
    private final DormandPrince method;

    public SpanAdjoint(FlowTape flow) {
        this.flow = flow;
        field = new PointField(flow);
        method = new DormandPrince(flow, field);
    }

    /**
     * Turns a gradient in all variables at a moment into that in the states and parameters at the span's start. A moment at
     * an event moves with the event.
     *
     * @param inputs takes the gradient in the inputs of each part, after as many places as there are states and parameters
     */
    public void pullBack(SolvedSpan span, Moment moment, double[] gradient, double[] inputs) {
        Arrays.fill(inputs, 0);
        Arc last = span.arcs().get(moment.arc());
        // How fast the value changes if the solution gets more time after an event.
        double drift = 0;
        int end = span.course.lastIndexOf(last);
        for (int i = end; i >= 0; i--) {
            Occurrence next = span.course.get(i);
            if (next instanceof Arc arc) {
                double length = arc.length() * (i == end ? moment.share() : 1);
                if (length > 0) {
                    field.place(arc.placement);
                    double[] rates = method.start(arc.start);
                    method.pullBack(length, gradient);
                    drift = LinearProgram.dot(gradient, rates);
                }
            } else if (next instanceof Occurrence.Arrival arrival) {
                saltate(arrival, drift, gradient);
            } else if (next instanceof Occurrence.Assignment assignment) {
                field.pullBackReset(assignment.point, assignment.next, assignment.from, gradient);
            } else {
                int at = flow.carried + ((Occurrence.NewInputs) next).part() * flow.inputs;
                System.arraycopy(gradient, flow.carried, inputs, at, flow.inputs);
                Arrays.fill(gradient, flow.carried, flow.carried + flow.inputs, 0);
            }
        }
        Arrays.fill(gradient, flow.carried, gradient.length, 0);
    }

    private void saltate(Occurrence.Arrival arrival, double drift, double[] gradient) {
        field.place(arrival.before);
        double[] rates = method.start(arrival.point);
        double[] normal = field.normal(arrival.point, arrival.boundary);
        double factor = (LinearProgram.dot(gradient, rates) - drift) / LinearProgram.dot(normal, rates);
        for (int i = 0; i < gradient.length && Double.isFinite(factor); i++) {
            gradient[i] -= factor * normal[i];
        }
    }
}
