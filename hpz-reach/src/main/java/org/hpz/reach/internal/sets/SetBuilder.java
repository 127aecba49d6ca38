package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Combinations;
import org.hpz.core.internal.algebra.Constructors;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.geometry.Recipe;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.SetForm.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Turns a set as it was written into an {@link Hpz}. Operations are carried out, and their results simplified, as long as
 * that is exact. From a nonpolynomial image on they are kept as {@link Stage}s.
 */
public final class SetBuilder {
    private static final int MAX_ALTERNATIVES = 4096;

    /** Above this share of a coordinate's size, the rounding of a polynomial image could pass for points of it. */
    private static final double MAX_ROUNDING = 1e-10;

    /** The union of a set that is known exactly and of sets that are not. */
    record Built(Hpz exact, List<StagedSet> staged) {
        Built(Hpz exact) {
            this(exact, List.of());
        }

        /** Returns the whole as staged sets. */
        List<StagedSet> alternatives() {
            List<StagedSet> all = new ArrayList<>();
            if (!exact.parts().isEmpty()) {
                all.add(StagedSet.of(exact));
            }
            all.addAll(staged);
            return all;
        }
    }

    private final Predicate<Hpz> accepted;

    /** Whether leaves are wanted as parts, and so a network is enclosed rather than given binaries. */
    private final boolean listed;

    private SetBuilder(Predicate<Hpz> accepted, boolean listed) {
        this.accepted = accepted;
        this.listed = listed;
    }

    /**
     * Returns a superset with factors of its own, whose leaves are parts while they are few, as engines and pictures want them. It is
     * exact but for rounding, or for the tolerance in an image.
     */
    public static Hpz build(SetForm form, double tolerance) {
        return enclosed(form, new SetBuilder(image -> true, true).set(form), tolerance);
    }

    /** Does the same, but keeps unions implicit. */
    public static Hpz buildImplicit(SetForm form, double tolerance) {
        return Recipe.attach(enclosed(form, build(form), tolerance), () -> WrittenPolyhedra.of(form));
    }

    private static Hpz enclosed(SetForm form, Built built, double tolerance) {
        if (built.staged.isEmpty()) {
            return built.exact;
        }
        Budget budget = Budget.nodes(ImageCell.NODES).cancelledWhen(Overtime::isOver);
        ImageCover cover = new ImageCover(form.dimension(), built.alternatives(), new BranchAndBound(), null, budget);
        cover.refine(tolerance, budget);
        return cover.toSet();
    }

    static Built build(SetForm form) {
        return build(form, image -> true);
    }

    /** Keeps a polynomial image as a stage too, unless the predicate accepts its exact form. */
    static Built build(SetForm form, Predicate<Hpz> accepted) {
        return new SetBuilder(accepted, false).set(form);
    }

    private Built set(SetForm form) {
        Overtime.checkAfterGrace();
        if (form instanceof SetForm.Box box) {
            return new Built(PlainSets.box(box));
        } else if (form instanceof SetForm.Tuple tuple) {
            return new Built(simplified(PlainSets.tuple(tuple)));
        } else if (form instanceof SetForm.Polytope polytope) {
            return new Built(simplified(PlainSets.polytope(polytope)));
        } else if (form instanceof SetForm.Ellipsoid ellipsoid) {
            return new Built(PlainSets.ellipsoid(ellipsoid));
        } else if (form instanceof SetForm.Combination combination) {
            return combination(combination);
        } else if (form instanceof SetForm.AffineMap map) {
            return affine(set(map.of()), WrittenNumbers.matrix(map.matrix()), WrittenNumbers.vector(map.offset()));
        } else if (form instanceof SetForm.Halfspace cut) {
            return cut(set(cut.of()), List.of(cut.normal()), List.of(cut.offset()));
        } else if (form instanceof SetForm.Image image) {
            return image(image);
        } else if (form instanceof SetForm.Hull hull) {
            Built of = new SetBuilder(accepted, true).set(hull.of());
            return of.staged.isEmpty() ? new Built(simplified(of.exact.convexHull())) : set(hull.combinations());
        } else if (form instanceof SetForm.Superset superset) {
            Built of = set(superset.of());
            return new Built(
                    doubted(of.exact),
                    of.staged.stream()
                            .map(each -> new StagedSet(doubted(each.base()), each.stage(), each.curved()))
                            .toList());
        }
        return new Built(Hpz.empty(form.dimension()));
    }

    private static Hpz doubted(Hpz set) {
        return Hpz.of(
                set.dimension(), set.parts().stream().map(Accuracy::doubted).toList());
    }

    /** A polytope that is the last operand of an intersection cuts the others. */
    private Built combination(SetForm.Combination combination) {
        List<SetForm> operands = combination.operands();
        int last = operands.size() - 1;
        if (combination.operation() == Operation.INTERSECTION
                && last > 0
                && operands.get(last) instanceof SetForm.Polytope polytope) {
            Built rest = last == 1
                    ? set(operands.get(0))
                    : set(new SetForm.Combination(Operation.INTERSECTION, operands.subList(0, last)));
            return cut(rest, polytope.a(), polytope.b());
        }
        return combine(combination.operation(), operands.stream().map(this::set).toList());
    }

    private static Built affine(Built set, Interval[][] matrix, Interval[] offset) {
        List<Part> parts = set.exact.parts().stream()
                .map(part -> Parts.affine(part, matrix, offset))
                .toList();
        return new Built(
                simplified(Hpz.of(matrix.length, parts)),
                set.staged.stream()
                        .map(each -> each.with(new Stage.Affine(each.stage(), matrix, offset)))
                        .toList());
    }

    private static Built cut(Built set, List<List<Expr>> normals, List<Expr> offsets) {
        Interval[][] a = WrittenNumbers.matrix(normals);
        Interval[] b = WrittenNumbers.vector(offsets);
        List<Part> parts = new ArrayList<>();
        for (Part part : set.exact.parts()) {
            Parts.cut(part, a, b).ifPresent(parts::add);
        }
        List<StagedSet> staged = new ArrayList<>(set.staged);
        IntStream.range(0, b.length)
                .forEach(i -> staged.replaceAll(each -> each.with(new Stage.Cut(each.stage(), a[i], b[i]))));
        return new Built(simplified(Hpz.of(set.exact.dimension(), parts)), staged);
    }

    private Built image(SetForm.Image image) {
        NonlinearMap map = new NonlinearMap(image.of().dimension(), image.map());
        boolean kinked = !listed && map.isReluNetwork();
        // Cells are split leaf by leaf.
        Built set =
                new SetBuilder(accepted, listed || !(kinked || map.function().isPolynomial())).set(image.of());
        Hpz exact = kinked ? kinkedImage(set.exact, map) : exactImage(set.exact, map);
        List<StagedSet> staged = exact != null ? set.staged : set.alternatives();
        return new Built(
                exact != null ? simplified(exact) : Hpz.empty(map.function().outputs()),
                staged.stream().map(each -> each.image(map)).toList());
    }

    /** Returns null if the network has another operation beside its neurons. */
    private static @Nullable Hpz kinkedImage(Hpz set, NonlinearMap map) {
        try {
            return Constructors.kinkedImage(
                    set, map.function().outputs(), map.function()::evaluate, new BranchAndBound());
        } catch (InputException | TooLargeException notExact) {
            return null;
        }
    }

    /** Returns null if the map is no polynomial, or if its terms are too many or cancel too much. */
    private @Nullable Hpz exactImage(Hpz set, NonlinearMap map) {
        if (!map.function().isPolynomial()) {
            return null;
        }
        try {
            Hpz image = set.image(map.function());
            for (int i = 0; i < image.parts().size(); i++) {
                if (!isAccurate(image.parts().get(i), set.parts().get(i), map)) {
                    return null;
                }
            }
            return accepted.test(image) ? image : null;
        } catch (TooLargeException tooMany) {
            return null;
        }
    }

    /** A row without terms may be a constant, but also one whose error grew until only its range was left. */
    private static boolean isAccurate(Part image, Part argument, NonlinearMap map) {
        for (int i = 0; i < image.values().size(); i++) {
            Polynomial value = image.values().get(i);
            if (value.error() > MAX_ROUNDING * typicalSize(value)) {
                boolean point = argument.values().stream().allMatch(row -> row.spread() == 0);
                double size = point
                        ? 1
                        : map.function()
                                .range(Parts.ranges(argument.values()))
                                .get(i)
                                .magnitude();
                if (value.spread() > 0 || value.error() > MAX_ROUNDING * Math.min(1, size)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A row that has overflowed says nothing, so every point would pass for a witness. */
    private static Hpz simplified(Hpz set) {
        return requireFinite(requireFinite(set).simplify());
    }

    private static Hpz requireFinite(Hpz set) {
        for (Part part : set.parts()) {
            for (Polynomial row : part.rows()) {
                if (Double.isInfinite(row.error()) && !row.range().isEmpty()) {
                    throw new InputException("the numbers of the set are too large for doubles");
                }
            }
        }
        return set;
    }

    /** Returns the largest value at a few points, which is far below the coefficients where they cancel. */
    private static double typicalSize(Polynomial value) {
        double[] factors = new double[value.basis().factorCount()];
        double size = 0;
        for (int probe = 0; probe < 8; probe++) {
            for (int place = 0; place < factors.length; place++) {
                factors[place] = probe < 2 ? 2 * probe - 1 : StrictMath.sin(probe * (place + 1.0));
            }
            size = Math.max(size, Math.abs(value.valueAt(factors)));
        }
        return size;
    }

    private Built combine(Operation operation, List<Built> operands) {
        List<Hpz> exact = operands.stream().map(Built::exact).toList();
        if (operation == Operation.UNION) {
            return new Built(
                    Hpz.union(exact),
                    operands.stream().flatMap(each -> each.staged.stream()).toList());
        }
        Combinations.Style style = listed ? Combinations.Style.LISTED : Combinations.Style.IMPLICIT;
        Hpz known = operation == Operation.PRODUCT ? Combinations.product(exact, style) : exact.get(0);
        if (operation == Operation.SUM) {
            known = simplified(Combinations.independentSum(exact, style));
        }
        for (int i = 1; operation == Operation.INTERSECTION && i < exact.size(); i++) {
            List<Part> other = Parts.renamed(exact.get(i).parts());
            known = simplified(
                    Hpz.of(known.dimension(), Combinations.intersect(known.parts(), part -> part, other, style)));
        }
        return new Built(
                known,
                operands.stream().allMatch(each -> each.staged.isEmpty()) ? List.of() : staged(operation, operands));
    }

    /** Combines each choice of alternatives in which some operand is not exact. */
    private static List<StagedSet> staged(Operation operation, List<Built> operands) {
        List<List<StagedSet>> choices = List.of(List.of());
        for (Built operand : operands) {
            List<List<StagedSet>> longer = new ArrayList<>();
            for (StagedSet alternative : operand.alternatives()) {
                for (List<StagedSet> choice : choices) {
                    List<StagedSet> extended = new ArrayList<>(choice);
                    extended.add(alternative);
                    longer.add(extended);
                }
                if (longer.size() > MAX_ALTERNATIVES) {
                    throw new InputException("the unions of nonpolynomial images combine to more than "
                            + MAX_ALTERNATIVES + " cases; export some of them first, and use the exported files");
                }
            }
            choices = longer;
        }
        return choices.stream()
                .filter(choice ->
                        choice.stream().anyMatch(each -> !each.curved().isEmpty()))
                .map(choice -> StagedSet.combine(operation, choice))
                .toList();
    }
}
