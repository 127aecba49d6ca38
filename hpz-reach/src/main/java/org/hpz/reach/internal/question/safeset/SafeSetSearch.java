package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.SafeSet;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.invariant.Boxes;
import org.hpz.reach.internal.question.invariant.Footprint;
import org.hpz.reach.internal.question.invariant.Trap;
import org.hpz.reach.internal.question.safeset.BoxClassifier.Finding;
import org.hpz.reach.internal.question.safeset.BoxClassifier.Task;
import org.hpz.reach.internal.work.Memory;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Divides the initial states and parameters into safe, unsafe and undecided. It keeps halving the box with the largest
 * undecided volume. Each box is cut along the border too, so that volume falls with the square of the box's size.
 */
public final class SafeSetSearch {

    /** So many cells are halved at once: enough for the threads, and the same on any number of them. */
    private static final int BATCH = 16;

    /** So many single points go ahead, since they find traps for less than a cell does. */
    private static final int SCOUTS = 12;

    /** More cells would make sets too large to write or draw. */
    private static final int MAX_CELLS = 100_000;

    /** The steps after which a cell that is still under way waits its turn, and the most that it ever gets. */
    private static final int FIRST_HORIZON = 64;

    private static final int LAST_HORIZON = 1 << 13;

    /** What a share of the volume may be off by, through its sums and through the rounding of each side. */
    private static final double SHARE_ROUNDING = 1e-12;

    private static final int SIDE_ULPS = 8;

    /** How much an axis counts that seems to have no influence, so that none is passed over for ever. */
    private static final double FAIRNESS = 0.1;

    /** The bound that is held against trajectories need not be tight, and may take a twentieth of a second. */
    private static final double CROSS_CHECK_TOLERANCE = 1;

    private static final long CROSS_CHECK_WORK = 50_000_000;

    private static final String UNDECIDED = "The undecided share is above the tolerance, because ";
    private static final String STOPPED = "the run was stopped. Try a longer --timeout or a larger --tolerance.";

    /** The three regions, whose shares add up to 1, and what the user should know. */
    public record Division(
            SafeSet.Region safe, SafeSet.Region unsafe, SafeSet.Region undecided, List<Warning> warnings) {}

    private record Entry(Finding finding, double undecided, int number) {}

    private final Job job;
    private final Workers workers;
    private final List<Interval> bounds;
    private final @Nullable SampledVolume sampled;
    private final BoxClassifier classifier;
    private final TrapCollection traps;
    private final PriorityQueue<Entry> open = new PriorityQueue<>(
            Comparator.comparingDouble((Entry entry) -> -entry.undecided).thenComparingInt(Entry::number));
    private final List<ClassifiedBox> closed = new ArrayList<>();
    private int examined;
    private double safeShare;
    private double unsafeShare;

    private SafeSetSearch(Job job, Workers workers) {
        this.job = job;
        this.workers = workers;
        Hpz initial = job.model().initialSet();
        boolean box = isBox(job.model().initial().form());
        this.bounds = box
                ? initial.parts().get(0).values().stream()
                        .map(Polynomial::range)
                        .toList()
                : initial.bounds(1e-3, job.solver(), job.budget().withNodes(1000))
                        .outer();
        if (!Boxes.isBounded(bounds)) {
            throw new InputException(
                    job.model().source(), 0, "the initial set is empty or not bounded, so it has no shares");
        }
        if (bounds.stream().anyMatch(side -> Double.isInfinite(side.width()))) {
            throw new InputException(
                    job.model().source(), 0, "the initial set is wider than the largest double, so it has no shares");
        }
        this.sampled = box ? null : new SampledVolume(job, bounds, workers);
        ForwardPass pass = new ForwardPass(job);
        this.classifier = new BoxClassifier(job, pass);
        this.traps = new TrapCollection(job, bounds, pass.lastFinite());
        crossCheck(pass.lastFinite());
    }

    /** Divides until the undecided share is within the tolerance, or the time is up. */
    public static Division divide(Job job) {
        if (job.model().properties().isEmpty()) {
            throw new InputException(
                    job.model().source(), 0, "the model has no 'properties', so nothing says which states are safe");
        }
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            return Overtime.within(job.budget(), () -> new SafeSetSearch(job, workers))
                    .run();
        } catch (Overtime.Expired stopped) {
            SafeSet.Region none = new SafeSet.Region(Hpz.empty(job.model().carried()), 0);
            Warning warning = new Warning(Warning.Kind.LOOSE, UNDECIDED + STOPPED);
            return new Division(none, none, new SafeSet.Region(job.model().initialSet(), 1), List.of(warning));
        }
    }

    /**
     * Holds a first bound of the steps against trajectories. That reports a model in which plain trajectories have no mode or
     * leave a domain, and plug-ins that lose states.
     */
    private void crossCheck(int last) {
        Job first = job.limitedTo(CROSS_CHECK_WORK).withTolerance(CROSS_CHECK_TOLERANCE);
        Horizons.inThisHeap().reach(first.withoutProgress().about(job.model().with(last, List.of()), false));
    }

    private static boolean isBox(SetForm form) {
        return form instanceof SetForm.Box
                || (form instanceof SetForm.Combination all
                        && all.operation() == SetForm.Operation.PRODUCT
                        && all.operands().stream().allMatch(SafeSetSearch::isBox));
    }

    private Division run() {
        if (job.model().properties().stream().anyMatch(property -> property.to() == Property.FOREVER)) {
            scout();
        }
        Overtime.check(job.budget());
        Portion whole = sampled == null ? new BoxPortion(bounds, 1) : sampled.whole();
        examine(List.of(), List.of(new Task(whole, 0, null, FIRST_HORIZON)));
        while (!isFine() && !open.isEmpty() && !workers.isExpired() && hasRoom()) {
            List<ClassifiedBox> parents = new ArrayList<>();
            List<Task> tasks = new ArrayList<>();
            double least = open.element().undecided / 8;
            while (parents.size() < BATCH && !open.isEmpty() && open.element().undecided >= least) {
                Finding finding = open.remove().finding;
                List<Task> next = successors(finding);
                (next.isEmpty() ? closed : parents).add(finding.cell());
                tasks.addAll(next);
            }
            examine(parents, tasks);
            job.progress().report(job.model().steps(), job.model().steps(), 1 - safeShare - unsafeShare);
        }
        if (safeShare == 0 && unsafeShare == 0) {
            // The initial set says as much as the boxes do, and building them takes long for many states.
            Overtime.check(job.budget());
        }
        open.forEach(entry -> closed.add(entry.finding.cell()));
        return division();
    }

    private boolean hasRoom() {
        return open.size() + closed.size() < MAX_CELLS && !Memory.isShort();
    }

    /** Looks for traps from single points, which are cheap to follow, so that large boxes need not be followed far. */
    private void scout() {
        for (int i = 0; i < SCOUTS; i++) {
            List<Interval> point = Arrays.stream(
                            LowDiscrepancySequence.of(bounds.size()).pointIn(bounds, i))
                    .mapToObj(Interval::point)
                    .toList();
            List<Footprint> states = classifier
                    .examine(new Task(new BoxPortion(point, 0), 0, null, FIRST_HORIZON), traps.all())
                    .outlasting();
            if (!states.isEmpty()) {
                traps.offer(states);
            }
        }
    }

    /** Where the shares are estimates, their errors count as undecided, unless that alone would exceed the tolerance. */
    private boolean isFine() {
        double errors = error(safeShare) + error(unsafeShare);
        return 1 - safeShare - unsafeShare <= Math.max(job.tolerance() - errors, job.tolerance() / 10);
    }

    private double error(double share) {
        return sampled == null ? 0 : Math.min(share, sampled.error(share));
    }

    /** Replaces cells by what is found for their tasks, unless the time runs out meanwhile. */
    private void examine(List<ClassifiedBox> parents, List<Task> tasks) {
        List<Trap> known = traps.all();
        List<Finding> findings;
        try {
            findings = workers.map(tasks, task -> Overtime.within(job.budget(), () -> classifier.examine(task, known)));
        } catch (Overtime.Expired stopped) {
            if (parents.isEmpty()) {
                throw stopped;
            }
            findings = List.of();
        }
        if (workers.isExpired() && !parents.isEmpty()) {
            closed.addAll(parents);
            return;
        }
        parents.forEach(cell -> count(cell, -1));
        for (Finding finding : findings) {
            count(finding.cell(), 1);
            if (finding.cell().undecided().isEmpty() || finding.cell().undecidedShare() == 0) {
                closed.add(finding.cell());
            } else {
                open.add(new Entry(finding, finding.cell().undecidedShare(), examined++));
            }
            if (!finding.outlasting().isEmpty()) {
                traps.offer(finding.outlasting());
            }
        }
    }

    private void count(ClassifiedBox cell, int sign) {
        safeShare += sign * cell.share(cell.safe());
        unsafeShare += sign * cell.share(cell.unsafe());
    }

    /** Returns the tasks that take a finding further, or none if there are none. */
    private List<Task> successors(Finding finding) {
        Task task = finding.task();
        boolean waiting = !finding.outlasting().isEmpty() && task.horizon() < LAST_HORIZON;
        int horizon = waiting ? 2 * task.horizon() : task.horizon();
        int axis = axis(finding);
        if (axis < 0) {
            return waiting ? List.of(new Task(task.portion(), task.depth(), task.plan(), horizon)) : List.of();
        }
        return task.portion().halves(axis).stream()
                .map(half -> new Task(half, task.depth() + 1, finding.cell().plan(), horizon))
                .toList();
    }

    private int axis(Finding finding) {
        List<Interval> box = finding.task().portion().box();
        int widest = Boxes.widest(box, bounds);
        int best = widest;
        double most = 0;
        for (int i = 0; widest >= 0 && i < box.size(); i++) {
            if (!Boxes.isThin(box.get(i))) {
                double size = box.get(i).width()
                        / bounds.get(i).width()
                        / (box.get(widest).width() / bounds.get(widest).width());
                double score = finding.influence().get(i) * Math.sqrt(size) + FAIRNESS * size;
                best = score > most ? i : best;
                most = Math.max(most, score);
            }
        }
        return best;
    }

    private Division division() {
        double safe = share(ClassifiedBox::safe);
        double unsafe = share(ClassifiedBox::unsafe);
        double undecided = Math.max(0, 1 - safe - unsafe);
        List<Warning> warnings = new ArrayList<>();
        if (sampled != null) {
            warnings.add(sampled.warning());
        }
        if (undecided > job.tolerance()) {
            warnings.add(new Warning(
                    Warning.Kind.LOOSE,
                    UNDECIDED
                            + (workers.isExpired()
                                    ? STOPPED
                                    : isFine()
                                            ? "the estimate has too few points."
                                            : open.isEmpty()
                                                    ? "it cannot be divided further."
                                                    : "there is no room for more boxes.")));
        }
        return new Division(
                region(ClassifiedBox::safe, safe),
                region(ClassifiedBox::unsafe, unsafe),
                region(ClassifiedBox::undecided, undecided),
                warnings);
    }

    private double share(Function<ClassifiedBox, List<Slab>> side) {
        double share = Math.min(
                1,
                closed.stream()
                        .mapToDouble(cell -> cell.share(side.apply(cell)))
                        .sum());
        boolean all = closed.stream().allMatch(cell -> side.apply(cell).stream().anyMatch(Slab::isWhole));
        return all && !closed.isEmpty() ? 1 : Math.max(0, share - error(share) - rounding());
    }

    /** Bounds what a share is off by: the bounds are rounded outward, and so is the width of each half. */
    private double rounding() {
        double rounding = SHARE_ROUNDING;
        for (Interval side : bounds) {
            rounding += Boxes.isThin(side) ? 0 : SIDE_ULPS * Math.ulp(side.magnitude()) / side.width();
        }
        return rounding;
    }

    private SafeSet.Region region(Function<ClassifiedBox, List<Slab>> side, double share) {
        ModelData model = job.model();
        List<Part> parts = new ArrayList<>();
        for (ClassifiedBox cell : closed) {
            for (Slab slab : side.apply(cell)) {
                parts.addAll(sampled == null ? List.of(slab.part()) : slab.within(model.initialSet()));
            }
        }
        return new SafeSet.Region(Hpz.of(model.carried(), parts), share);
    }
}
