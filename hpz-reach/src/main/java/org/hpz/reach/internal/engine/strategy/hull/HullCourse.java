package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Takes the hulls of one step to those of the next, and bounds them as far as its resolution goes. */
final class HullCourse implements Run.Course {
    /** The relaxations of wider hulls would be no more than their ranges. */
    private static final double WIDEST = 1e60;

    private final Workspace workspace;
    private final PostOperator post;
    private final List<InitialLeaf> roots;
    private final Resolution resolution;
    private final BoundTable table;
    private final HullStep step;
    private final Batches batches;
    private final HullSets sets;
    private final Map<Integer, HullMonitor> monitors = new HashMap<>();

    /** The hulls of the steps that a question can still go back to. */
    private final Deque<List<Hull>> past = new ArrayDeque<>();

    private List<Hull> hulls = List.of();

    /** What a fork must gain, so that a step takes about as many as the resolution asks for. */
    private double threshold;

    /** Takes the table that gets the bounds of the monitors. */
    HullCourse(
            Workspace workspace, PostOperator post, List<InitialLeaf> roots, Resolution resolution, BoundTable table) {
        this.workspace = workspace;
        this.post = post;
        this.roots = roots;
        this.resolution = resolution;
        this.table = table;
        this.sets = new HullSets(workspace.bounds());
        this.step = new HullStep(post);
        this.batches = new Batches(workspace.workers(), workspace.budget(), resolution);
        this.threshold = threshold(new ArrayList<>());
    }

    @Override
    public List<ReachLeaf> start() {
        return merge(batches.map(List.of(roots), step::start).get(0), 0);
    }

    @Override
    public PostOperator.Step next(List<ReachLeaf> leaves, int k, Observer observer) {
        long before = batches.work();
        double[] weights = Arrays.stream(widths(k + 1)).map(width -> 1 / width).toArray();
        List<HullStep.Successors> found = batches.map(
                hulls, (hull, search) -> step.from(hull, k, weights, new Subdivision(search, resolution, threshold)));
        List<Edge> edges = new ArrayList<>();
        List<Double> gains = new ArrayList<>();
        long work = 0;
        for (int h = 0; h < hulls.size(); h++) {
            edges.addAll(found.get(h).edges());
            gains.addAll(found.get(h).gains());
            if (found.get(h).doubtful()) {
                work += post.images(List.of(leafOf(hulls.get(h))), k, 0, false, observer)
                        .work();
            }
        }
        threshold = threshold(gains);
        List<ReachLeaf> next = merge(edges, k + 1);
        return new PostOperator.Step(next, work + batches.work() - before);
    }

    /** Returns the threshold that would have let the forks with the greatest of some gains be taken. */
    private double threshold(List<Double> gains) {
        gains.sort(Comparator.reverseOrder());
        double first = gains.size() > resolution.forks() ? gains.get(resolution.forks()) : 0;
        return resolution.forks() == 0
                ? resolution.urgent()
                : Math.max(resolution.slack(), Math.min(resolution.urgent(), first));
    }

    /** Hands over the hulls so far with their cuts, if sets are kept. */
    void offerSets() {
        sets.offer(past);
    }

    /** Returns about the memory that the graph takes. */
    long bytes() {
        return past.stream().flatMap(List::stream).mapToLong(Hull::bytes).sum();
    }

    /** Returns about how wide each coordinate is at a step, from the trajectories there and from the hulls before. */
    private double[] widths(int k) {
        double[] widths = new double[workspace.job().model().carried()];
        for (int i = 0; i < widths.length; i++) {
            double lower = Double.POSITIVE_INFINITY;
            double upper = Double.NEGATIVE_INFINITY;
            for (Hull hull : hulls) {
                lower = Math.min(lower, hull.lower[i]);
                upper = Math.max(upper, hull.upper[i]);
            }
            double seen = i < table.states() ? Goal.width(workspace.bounds().inner(), k, 2 * i) : 0;
            widths[i] = Math.max(Math.max(seen, 0.9 * (upper - lower)), 1 / WIDEST);
        }
        return widths;
    }

    private List<ReachLeaf> merge(List<Edge> edges, int k) {
        double[] widths = widths(k);
        if (!edges.stream().allMatch(edge -> Arrays.stream(edge.sides).allMatch(side -> side < WIDEST))) {
            throw new TooLargeException("the hull");
        }
        hulls = Clusters.merge(edges, resolution.hulls(), widths);
        List<Integer> sides = IntStream.range(0, 2 * widths.length).boxed().toList();
        List<double[]> bounds = batches.map(sides, (side, search) -> bound(k, side, widths[side / 2], search));
        BoundTable known = workspace.bounds().outer();
        for (int side : sides) {
            for (int h = 0; h < hulls.size(); h++) {
                hulls.get(h).narrow(side, bounds.get(side)[h]);
                hulls.get(h).narrow(side, side < known.sides() ? known.get(k, side) : Double.POSITIVE_INFINITY);
            }
        }
        hulls = hulls.stream().filter(hull -> !hull.isEmpty()).toList();
        past.add(hulls);
        if (past.size() > SupportSearch.DEPTH) {
            sets.retire(past.element());
            past.remove().forEach(hull -> hull.edges = List.of());
        }
        readMonitors(k);
        return hulls.stream().map(HullCourse::leafOf).toList();
    }

    private static ReachLeaf leafOf(Hull hull) {
        return ReachLeaf.ofBox(hull.box(), 1);
    }

    private double[] bound(int k, int side, double width, SupportSearch search) {
        Goal goal = workspace.goal();
        StepBounds bounds = workspace.bounds();
        boolean counts = goal.boxesCount()
                && side < table.sides()
                && goal.sideExcess(bounds.inner(), k, side, bounds.outer().get(k, side)) > 0;
        double seen =
                side < table.sides() ? Goal.attained(workspace.bounds().inner(), k, side) : Double.NEGATIVE_INFINITY;
        return SideBounds.of(
                hulls, side, seen, resolution.tolerance() * width, counts ? resolution.passes() : 0, search);
    }

    private void readMonitors(int k) {
        List<Monitor> all = workspace.bounds().monitors();
        for (int m = 0; m < all.size(); m++) {
            int entry = table.monitorEntry(m);
            if (workspace.goal().asks(m, k) && workspace.bounds().outer().get(k, entry) > 0) {
                HullMonitor monitor = monitors.computeIfAbsent(
                        m,
                        key -> new HullMonitor(post.transition(), all.get(key).violation()));
                List<Double> depths = batches.map(hulls, (hull, search) -> monitor.depth(hull, k, resolution, search));
                table.lower(
                        k,
                        entry,
                        depths.stream().mapToDouble(depth -> depth).max().orElse(Double.NEGATIVE_INFINITY));
            }
        }
    }
}
