package org.hpz.reach.internal.cells;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.cells.CellStep.Images;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.Brancher;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Stepper;

/** Takes the cells of one step to their images, which it keeps about as accurate as the grid. Threads may share it. */
final class CellImages {
    private static final Brancher.Forking FORKING = new Brancher.Forking(8, false);
    private static final int WORK_PER_LEAF = 10_000;
    private static final int WORK_PER_NODE = 150;
    private static final int PROBES = 3;

    private final Job job;
    private final Stepper stepper;
    private final int k;
    private final double[] units;
    private final int resolution;

    /** The error that each coordinate of an image may have. */
    private final double[] allowed;

    private final LeafRules rules;

    /** Takes the length of a smallest cell in each coordinate, and polytopes of the step at which to probe the inputs. */
    CellImages(
            Job job,
            Stepper stepper,
            int k,
            double[] units,
            int resolution,
            List<Part> inputs,
            List<Polytope> polytopes) {
        this.job = job;
        this.stepper = stepper;
        this.k = k;
        this.units = units;
        this.resolution = resolution;
        this.allowed = new double[units.length];
        List<Leaf> probes = new ArrayList<>();
        for (int i = 0; i < polytopes.size(); i += 1 + polytopes.size() / PROBES) {
            probes.add(new Polytope(polytopes.get(i).lower, polytopes.get(i).lower).toLeaf());
        }
        for (int i = 0; i < units.length; i++) {
            allowed[i] = share() * units[i];
        }
        // The inputs may widen a step far beyond the one before, whose grid then says nothing.
        for (Leaf image : images(probes, inputs)) {
            for (int i = 0; i < units.length; i++) {
                double width = image.values().get(i).range().width();
                allowed[i] = Math.max(allowed[i], Double.isFinite(width) ? share() * width / resolution : 0);
            }
        }
        this.rules =
                new CellRules(job.plugins(), InputSplit.of(inputs, part -> 2 * error(images(probes, List.of(part)))));
    }

    /** Returns the share of a unit that an image's error may be. */
    private double share() {
        return 0.4 / Math.sqrt(resolution);
    }

    private List<Leaf> images(List<Leaf> probes, List<Part> inputs) {
        List<Leaf> images = new ArrayList<>();
        for (Leaf probe : probes) {
            stepper.step(probe, k, new CellRules(job.plugins(), inputs), FORKING, doubt -> {}, images);
        }
        return images;
    }

    Images of(List<Polytope> cells) {
        Images images = new Images();
        for (int i = 0; i < cells.size() && !job.budget().isExpired(); i++) {
            add(cells.get(i), images);
        }
        return images;
    }

    /** A large cell lies further from the boundary, so it is allowed somewhat more error before it is bisected. */
    private void add(Polytope cell, Images images) {
        Images own = new Images();
        stepper.step(cell.toLeaf(), k, rules, FORKING, own.doubts::add, own.leaves);
        images.work +=
                (WORK_PER_LEAF + (long) WORK_PER_NODE * job.transition().cost()) * Math.max(1, own.leaves.size());
        double length = cell.length(cell.longest(units), units);
        if (length <= 1
                || job.budget().isExpired()
                || (own.doubts.isEmpty() && error(own.leaves) <= Math.sqrt(length))) {
            images.add(own);
            return;
        }
        for (Polytope half : Paving.halves(cell, units)) {
            for (Polytope part : cell.within(half.lower, half.upper)) {
                add(part, images);
            }
        }
    }

    /** Returns the largest error of some images, as a multiple of what is allowed. */
    private double error(List<Leaf> images) {
        double most = 0;
        for (Leaf image : images) {
            for (int i = 0; i < allowed.length; i++) {
                Polynomial row = image.values().get(i);
                most = Math.max(most, row.error() / Math.max(allowed[i], 2 * share() * row.spread() / resolution));
            }
            for (Constraint constraint : image.constraints()) {
                Polynomial row = constraint.row();
                double rounding = 1e-12 * Math.abs(row.coefficient(0)) + Double.MIN_NORMAL;
                most = Math.max(most, row.error() / (share() * row.spread() + rounding));
            }
        }
        return most;
    }
}
