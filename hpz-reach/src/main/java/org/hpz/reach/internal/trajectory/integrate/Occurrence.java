package org.hpz.reach.internal.trajectory.integrate;

import org.hpz.reach.internal.trajectory.integrate.FlowTape.Outputs;
import org.hpz.reach.internal.trajectory.integrate.PointField.Placement;

/** One of the things that happen along a solution, with what its adjoint needs. */
sealed interface Occurrence permits Arc, Occurrence.Arrival, Occurrence.Assignment, Occurrence.NewInputs {
    /** The solution meets a boundary, at a time that depends on where it started. */
    final class Arrival implements Occurrence {
        final double[] point;
        final int boundary;
        final Placement before;

        Arrival(double[] point, int boundary, Placement before) {
            this.point = point;
            this.boundary = boundary;
            this.before = before;
        }
    }

    /** The variables from a place on get new values: the states at a jump, or the held ones at an instant. */
    final class Assignment implements Occurrence {
        final double[] point;
        final Outputs next;
        final int from;

        Assignment(double[] point, Outputs next, int from) {
            this.point = point;
            this.next = next;
            this.from = from;
        }
    }

    /** The inputs of one part of the span begin. */
    record NewInputs(int part) implements Occurrence {}
}
