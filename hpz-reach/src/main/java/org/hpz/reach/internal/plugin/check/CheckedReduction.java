package org.hpz.reach.internal.plugin.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.internal.audit.Exclusion;
import org.hpz.core.internal.audit.LostPoints;
import org.hpz.core.internal.audit.PartPoint;
import org.hpz.core.internal.audit.Span;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;

/** Looks for sampled points of a set in what a reduction makes of it. */
public final class CheckedReduction implements Reduction {
    /** The parts that are sampled in one call. Unions are reduced seldom, so each call gets more than a glance. */
    private static final int PARTS = 8;

    private final Reduction reduction;
    private final Consumer<String> fault;
    private final Consumer<String> sharedFault;
    private final CallSampler reductions = new CallSampler();
    private final CallSampler merges = new CallSampler();
    private final CallSampler grids = new CallSampler();

    /** Takes who hears what the reduction has lost, and who hears of a loss that the solver may have caused. */
    public CheckedReduction(Reduction reduction, Consumer<String> fault, Consumer<String> sharedFault) {
        this.reduction = reduction;
        this.fault = fault;
        this.sharedFault = sharedFault;
    }

    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        Hpz reduced = reduction.reduce(set, maxTerms);
        lost(set, reduced, reductions).ifPresent(point -> fault.accept(loss("reduce", point)));
        return reduced;
    }

    @Override
    public Hpz merge(Hpz set, int maxParts, ReductionContext context) {
        return checked("merge", set, context, merges, given -> reduction.merge(set, maxParts, given));
    }

    @Override
    public Hpz grid(Hpz set, int resolution, ReductionContext context) {
        return checked("grid", set, context, grids, given -> reduction.grid(set, resolution, given));
    }

    /** A sound reduction loses points if its solver does, so it is at fault only if it loses them with the referee too. */
    private Hpz checked(
            String method, Hpz set, ReductionContext context, CallSampler calls, Function<ReductionContext, Hpz> call) {
        Hpz reduced = call.apply(context);
        lost(set, reduced, calls).ifPresent(point -> {
            Hpz again = call.apply(ReductionContext.of(new BranchAndBound(), context.budget()));
            if (Exclusion.misses(again, Span.ofPoint(point.coordinates()))) {
                fault.accept(loss(method, point));
            } else {
                sharedFault.accept(loss(method, point) + ", but not when it is repeated with the built-in solver");
            }
        });
        return reduced;
    }

    private static String loss(String method, PartPoint point) {
        return "the result of " + method + " misses the point " + point + " of the set that was given";
    }

    private static Optional<PartPoint> lost(Hpz set, Hpz reduced, CallSampler calls) {
        Set<Part> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        kept.addAll(reduced.parts());
        List<Part> changed = new ArrayList<>(set.parts());
        changed.removeIf(kept::contains);
        if (changed.isEmpty()) {
            return Optional.empty();
        }
        long size = Math.min(PARTS, changed.size()) * (CallSampler.size(set) + CallSampler.size(reduced));
        return calls.next(size)
                .flatMap(random -> CallSampler.some(changed, PARTS, random).stream()
                        .flatMap(part -> LostPoints.ofPart(part, reduced, random).stream())
                        .findFirst());
    }
}
