package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Sensor;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.Inputs;
import org.hpz.reach.internal.post.LinearInputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.SetPredicate;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Keeps leaves that cover all states and parameters which agree with the rows so far. Their size does not grow with the rows. */
public final class Filter {
    /** A width below this share of a value's size is taken for rounding. */
    static final double ROUNDING = 1e-9;

    /** A leaf restarts beyond so many constraints, for each coordinate and two more. */
    private static final int LONG_PAST = 16;

    private static final int SHORT_PAST = 3;
    private static final int GENERATORS_PER_CONSTRAINT = 4;
    private static final int MOST_ISLANDS = 32;

    /** A periodic sensor may cut the leaves into about so many in all, and each into at least a few. */
    private static final int MOST_CUT_LEAVES = 1024;

    private static final int LEAST_PIECES = 4;
    private static final int MOST_DOUBTS = 8;
    private static final Forking FORKING = new Forking(4, false);

    /** The shares of the tolerance that one step and one reading may take. */
    private static final double STEP_SHARE = 0.1;

    static final double READING_SHARE = 0.2;

    private final ModelData written;
    private final ModelData model;
    private final List<Sensor> sensors;
    private final double tolerance;
    private final LeafAlgebra algebra;
    private final PostOperator post;
    private final List<Gauges> gauges = new ArrayList<>();
    private final Gauges outputs;
    private final Allowance allowance;
    private final SharpImages sharp;
    private final Set<String> doubts = new LinkedHashSet<>();

    private int step = -1;
    private List<Candidates> candidates = List.of();
    private Inputs inputs;

    /** Takes a model as it was written. */
    public Filter(ModelData written, LeafAlgebra algebra, double tolerance) {
        if (written.isContinuous()) {
            throw new InputException(
                    written.source(),
                    0,
                    "estimation needs discrete time, and this model has 'time'; sample its flow with an 'integrator'");
        }
        this.sensors = written.written().sensors();
        if (sensors.isEmpty()) {
            throw new InputException(
                    written.source(),
                    0,
                    "the model has no measurements; add some, as in 'measurements: {y: {of: "
                            + written.states().get(0) + ", noise: [-0.1, 0.1]}}'");
        }
        this.written = written;
        this.model = Lowering.of(written.with(written.steps(), List.of()));
        this.tolerance = tolerance;
        this.algebra = algebra;
        this.inputs = new LinearInputs(model, algebra.solver(), algebra.budget());
        this.post = new PostOperator(new Transition(model), algebra, inputs, READING_SHARE * tolerance);
        for (Expr value : Lowering.expressions(
                written, sensors.stream().map(Sensor::value).toList())) {
            gauges.add(new Gauges(post, List.of(value)));
        }
        this.outputs = new Gauges(
                post,
                Lowering.expressions(
                        written,
                        written.additions().outputs().stream()
                                .map(Additions.Output::value)
                                .toList()));
        this.allowance = new Allowance(tolerance, model.carried());
        this.sharp = new SharpImages(algebra, allowance);
    }

    /**
     * Goes to the next step, which is step 0 at first, and keeps what agrees with its row. If it throws, the set stays as it was.
     *
     * @param row measurements of that step, and inputs that lead on from it
     */
    public void take(Map<String, Interval> row) {
        int k = step + 1;
        int sets = model.inputSets().size();
        if (sets > 1 && k > sets) {
            throw new InputException("the model's 'input-sets' end at step " + sets);
        }
        // The last of the input sets leads to this step, so the model says nothing of its inputs.
        boolean beyond = sets > 1 && k == sets;
        Inputs known = beyond ? post.inputs() : KnownInputs.of(model, post.inputs(), k, row);
        allowance.nextRow();
        List<ReachLeaf> leaves = k == 0 ? start() : predicted();
        for (int i = 0; i < sensors.size(); i++) {
            Interval reading = row.get(sensors.get(i).name());
            Gauges gauge = gauges.get(i);
            if (reading != null && !(beyond && gauge.readsInputs())) {
                Interval allowed = reading.minus(sensors.get(i).noise());
                if (leaves.size() > MOST_CUT_LEAVES / 2) {
                    leaves = thinned(bounded(leaves)).stream()
                            .map(Candidates::leaf)
                            .toList();
                }
                int most = Math.max(LEAST_PIECES, MOST_CUT_LEAVES / Math.max(1, leaves.size()));
                leaves = sharp.apply(
                        leaves,
                        leaf -> gauge.read(leaf, k, known, doubt -> {}),
                        leaf -> measured(leaf, gauge, allowed, k, known, most));
            }
        }
        candidates = thinned(bounded(leaves));
        inputs = known;
        step = k;
    }

    private List<ReachLeaf> start() {
        List<ReachLeaf> leaves = new ArrayList<>();
        Condition assumption = model.lowered().assumption();
        SetPredicate kept = assumption == null ? null : new SetPredicate(post, assumption);
        for (InitialLeaf start : InitialLeaf.of(model.initialSet(), algebra.solver(), algebra.budget())) {
            int order = TaylorModels.affordable(start.factors(), Restart.ORDER, TaylorModels.FRESH_SIZE);
            ReachLeaf leaf = start.leaf(start.whole(), Math.max(order, start.degree()), algebra);
            if (leaf != null) {
                leaf = leaf.withOrigin(Origin.UNKNOWN);
                leaves.addAll(
                        kept == null
                                ? List.of(leaf)
                                : kept.divide(leaf, 0, this::note).inside());
            }
        }
        return leaves;
    }

    private List<ReachLeaf> predicted() {
        if (candidates.isEmpty()) {
            return List.of();
        }
        PostOperator driven = post.withInputs(inputs);
        List<Interval> whole = Candidates.hull(candidates);
        List<ReachLeaf> images = sharp.apply(
                sources(whole),
                leaf -> driven.images(leaf, step, FORKING, doubt -> {}),
                leaf -> stepped(leaf, driven, whole));
        return algebra.reduce(images, 2 * GENERATORS_PER_CONSTRAINT * LONG_PAST * (model.carried() + 2));
    }

    /** Takes a leaf one step on, and measures its errors against the box around all leaves. */
    private SharpImages.Image stepped(ReachLeaf leaf, PostOperator driven, List<Interval> whole) {
        List<ReachLeaf> next = driven.images(leaf, step, FORKING, this::note);
        List<Polynomial> bent = new ArrayList<>();
        double excess = 0;
        for (ReachLeaf image : next) {
            for (int i = 0; i < whole.size(); i++) {
                Polynomial value = image.values().get(i);
                double wanted = STEP_SHARE * tolerance * Math.max(whole.get(i).width(), value.spread());
                double own = SharpImages.excess(value.error(), wanted, value);
                excess = Math.max(excess, own);
                if (own > 1) {
                    bent.add(value);
                }
            }
        }
        return new SharpImages.Image(next, excess, bent);
    }

    /** Returns leaves that cover the present ones, and are fit for another step. */
    private List<ReachLeaf> sources(List<Interval> whole) {
        boolean crowded = sharp.takeStarved() && allowance.isAmple() && 2 * candidates.size() > allowance.room();
        if (crowded && Cells.suit(whole)) {
            return Cells.covering(candidates, allowance.room(), algebra);
        }
        return candidates.stream()
                .map(each -> (isLong(each.leaf()) ? Restart.around(List.of(each), algebra) : each).leaf())
                .toList();
    }

    private boolean isLong(ReachLeaf leaf) {
        int most = (allowance.isAmple() ? LONG_PAST : SHORT_PAST) * (model.carried() + 2);
        return leaf.constraints().size() > most
                || leaf.basis().generatorCount() > GENERATORS_PER_CONSTRAINT * most
                || leaf.values().stream().anyMatch(value -> !Double.isFinite(value.error() + value.spread()));
    }

    /** Intersects a leaf with the points at which a gauge has an allowed value. */
    private SharpImages.Image measured(ReachLeaf leaf, Gauges gauge, Interval allowed, int k, Inputs known, int most) {
        List<ReachLeaf> kept = new ArrayList<>();
        List<Polynomial> bent = new ArrayList<>(gauge.arguments(leaf));
        double excess = 0;
        List<Preimage.Piece> pieces = gauge.preimage(leaf, k, known, allowed, most, this::note);
        for (Preimage.Piece piece : pieces) {
            Agreement found = Agreement.of(piece, model.carried(), pieces.size() > 1, tolerance, algebra);
            if (found != null) {
                kept.add(found.leaf());
                bent.addAll(found.rows());
                excess = Math.max(excess, found.excess());
            }
        }
        return new SharpImages.Image(kept, excess, bent);
    }

    private List<Candidates> bounded(List<ReachLeaf> leaves) {
        List<Candidates> found = new ArrayList<>();
        for (ReachLeaf leaf : leaves) {
            Overtime.check();
            Candidates each = Candidates.of(leaf, algebra);
            if (each != null) {
                found.add(each);
            }
        }
        return found;
    }

    /** Joins leaves that are too many. Those that lie apart stay apart for as long as there is room. */
    private List<Candidates> thinned(List<Candidates> all) {
        int room = allowance.room();
        // On a line, an island is an interval, and joining it loses nothing.
        boolean line = model.carried() == 1;
        if (all.size() <= 2 * room && !line) {
            return all;
        }
        List<List<Candidates>> islands = Candidates.islands(all);
        if (islands.size() > MOST_ISLANDS || (2 * islands.size() < room && !line)) {
            int count = islands.size() > MOST_ISLANDS ? Math.max(MOST_ISLANDS, room) : room;
            return bounded(algebra.merge(all.stream().map(Candidates::leaf).toList(), count));
        }
        return islands.stream()
                .map(island -> island.size() == 1 && !line ? island.get(0) : Restart.around(island, algebra))
                .toList();
    }

    private void note(Doubt doubt) {
        if (!doubt.thin() && doubts.size() < MOST_DOUBTS) {
            doubts.add(doubt.what());
        }
    }

    /** Returns the step of the latest row. */
    public int step() {
        return step;
    }

    /** Returns what may go wrong in the model at some states of the sets so far, each as a clause. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }

    /** Returns the box of the written states, followed by the unknown parameters. Its sides are empty if nothing agrees. */
    public List<Interval> box() {
        return shown(
                candidates.isEmpty()
                        ? Collections.nCopies(model.carried(), Interval.EMPTY)
                        : Candidates.hull(candidates));
    }

    /** Returns the set of the written states, followed by the unknown parameters. */
    public Hpz set() {
        return Hpz.of(
                written.carried(),
                candidates.stream()
                        .map(each -> new Part(
                                shown(each.leaf().values()), each.leaf().constraints()))
                        .toList());
    }

    /** Returns the range of each of the model's outputs. */
    public List<Interval> outputs() {
        List<Interval> ranges =
                new ArrayList<>(Collections.nCopies(written.outputs().size(), Interval.EMPTY));
        for (Candidates each : ranges.isEmpty() ? List.<Candidates>of() : candidates) {
            for (ReachLeaf read : outputs.read(each.leaf(), step, inputs, this::note)) {
                for (int i = 0; i < ranges.size(); i++) {
                    ranges.set(
                            i,
                            ranges.get(i)
                                    .hull(Candidates.range(read, read.values().get(model.carried() + i), algebra)));
                }
            }
        }
        return ranges;
    }

    private <T> List<T> shown(List<T> carried) {
        return ModelVariants.joined(
                carried.subList(0, written.states().size()),
                carried.subList(model.states().size(), model.carried()));
    }
}
