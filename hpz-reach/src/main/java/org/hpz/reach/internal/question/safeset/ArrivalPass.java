package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.monitor.MonitorProduct;
import org.hpz.reach.internal.post.TimeWindow;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.question.StrictPost;

/**
 * Follows a box through an {@code eventually} of a flow, on its {@link MonitorProduct}. A trajectory stops there when it arrives, so no
 * other property can share this pass. Threads may share an instance.
 */
final class ArrivalPass {
    private final ModelData product;
    private final ForwardPass pass;
    /** Whether the window surely closes before the last instant, so that all who are pending there have missed it. */
    private final boolean closesEarly;

    ArrivalPass(Job job, Property property, StrictPost own) {
        this.product = MonitorProduct.of(job.model(), Monitor.of(property));
        this.pass = new ForwardPass(job.about(product, false), ArrivalPass::hasArrived);
        this.closesEarly = new TimeWindow(own.operator(), property).hasClosedBefore(pass.lastFinite());
    }

    /** The first state of the product is 0 or 1. */
    private static boolean hasArrived(ReachLeaf leaf) {
        return leaf.values().get(0).range().lower() > 0.5;
    }

    /** Adds the ends of a box to those of the other properties. Of the steps it takes just the inputs. */
    void follow(List<Interval> box, IntFunction<StrictPost> steps, int depth, ForwardPass.Ends all) {
        ForwardPass.Ends own = pass.follow(
                ModelVariants.joined(List.of(Interval.ZERO), box),
                k -> pass.post().withInputs(steps.apply(k).operator().inputs()),
                List.of(),
                0,
                depth);
        for (ForwardPass.Breach breach : own.broken()) {
            all.broken()
                    .add(new ForwardPass.Breach(unflagged(breach.leaf()), breach.property(), breach.step(), product));
        }
        List<ReachLeaf> arriving = new ArrayList<>();
        own.lost().forEach(leaf -> arriving.add(unflagged(leaf)));
        all.lost().addAll(arriving);
        for (ReachLeaf leaf : own.kept()) {
            if (!(closesEarly && leaf.values().get(0).range().upper() < 0.5)) {
                arriving.add(unflagged(leaf));
            }
        }
        all.arriving().add(arriving);
    }

    /** Drops the product's first state, and its copy among the initial states. */
    private ReachLeaf unflagged(ReachLeaf leaf) {
        List<Polynomial> values = new ArrayList<>(leaf.values());
        values.remove(product.carried());
        values.remove(0);
        return leaf.withValues(values);
    }
}
