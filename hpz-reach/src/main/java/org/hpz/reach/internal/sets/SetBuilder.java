package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.algebra.Parts;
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

    private SetBuilder() {}

    /** Returns a superset with factors of its own. It is exact but for rounding, or for the tolerance in an image. */
    public static Hpz build(SetForm form, double tolerance) {
        Built built = build(form);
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
            List<Built> operands = new ArrayList<>();
            for (SetForm operand : combination.operands()) {
                operands.add(build(operand, accepted));
            }
            return combine(combination.operation(), operands);
        } else if (form instanceof SetForm.AffineMap map) {
            return affine(
                    build(map.of(), accepted),
                    WrittenNumbers.matrix(map.matrix()),
                    WrittenNumbers.vector(map.offset()));
        } else if (form instanceof SetForm.Halfspace cut) {
            return cut(
                    build(cut.of(), accepted),
                    WrittenNumbers.vector(cut.normal()),
                    WrittenNumbers.interval(cut.offset()));
        } else if (form instanceof SetForm.Image image) {
            return image(
                    build(image.of(), accepted), new NonlinearMap(image.of().dimension(), image.map()), accepted);
        }
        return new Built(Hpz.empty(form.dimension()));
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

    private static Built cut(Built set, Interval[] normal, Interval offset) {
        List<Part> parts = new ArrayList<>();
        for (Part part : set.exact.parts()) {
            Parts.cut(part, new Interval[][] {normal}, new Interval[] {offset}).ifPresent(parts::add);
        }
        return new Built(
                simplified(Hpz.of(normal.length, parts)),
                set.staged.stream()
                        .map(each -> each.with(new Stage.Cut(each.stage(), normal, offset)))
                        .toList());
    }

    private static Built image(Built set, NonlinearMap map, Predicate<Hpz> accepted) {
        Hpz exact = exactImage(set.exact, map, accepted);
        List<StagedSet> staged = exact != null ? set.staged : set.alternatives();
        return new Built(
                exact != null ? simplified(exact) : Hpz.empty(map.function().outputs()),
                staged.stream().map(each -> each.image(map)).toList());
    }

    /** Returns null if the map is no polynomial, or if its terms are too many or cancel too much. */
    private static @Nullable Hpz exactImage(Hpz set, NonlinearMap map, Predicate<Hpz> accepted) {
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

    private static Built combine(Operation operation, List<Built> operands) {
        List<Hpz> exact = operands.stream().map(Built::exact).toList();
        if (operation == Operation.UNION) {
            return new Built(
                    Hpz.union(exact),
                    operands.stream().flatMap(each -> each.staged.stream()).toList());
        }
        Hpz known = operation == Operation.PRODUCT ? Hpz.cartesianProduct(exact) : exact.get(0);
        if (operation == Operation.SUM) {
            known = simplified(Hpz.minkowskiSum(exact));
        }
        for (int i = 1; operation == Operation.INTERSECTION && i < exact.size(); i++) {
            known = simplified(known.intersect(exact.get(i)));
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
