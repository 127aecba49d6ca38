package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.reach.internal.model.SetForm.Operation;

/** Operations that lead from the points of a base set to those of a written set, some of which they may reject. */
interface Stage {
    /** Encloses what becomes of the base's rows, in the same factors. The parts hold only this stage's constraints. */
    List<Part> enclose(List<Polynomial> base, Enclosing context);

    /** Returns what becomes of one point of the base, or nothing if it is rejected. */
    Optional<List<Interval>> apply(List<Interval> point, Scales scales);

    /** Returns whether some points may be rejected. */
    boolean rejects();

    /** Returns whether no map of it jumps. */
    boolean isContinuous();

    /** The base itself. */
    final class Start implements Stage {
        @Override
        public boolean isContinuous() {
            return true;
        }

        @Override
        public boolean rejects() {
            return false;
        }

        @Override
        public List<Part> enclose(List<Polynomial> base, Enclosing context) {
            return List.of(new Part(base, List.of()));
        }

        @Override
        public Optional<List<Interval>> apply(List<Interval> point, Scales scales) {
            return Optional.of(point);
        }
    }

    record Image(Stage earlier, NonlinearMap map) implements Stage {
        @Override
        public boolean isContinuous() {
            return earlier.isContinuous() && map.isContinuous();
        }

        @Override
        public boolean rejects() {
            return earlier.rejects();
        }

        @Override
        public List<Part> enclose(List<Polynomial> base, Enclosing context) {
            return earlier.enclose(base, context).stream()
                    .flatMap(part -> map.enclose(part, context).stream())
                    .toList();
        }

        @Override
        public Optional<List<Interval>> apply(List<Interval> point, Scales scales) {
            return earlier.apply(point, scales).flatMap(x -> map.apply(x, scales));
        }
    }

    final class Affine implements Stage {
        private final Stage earlier;
        private final Interval[][] matrix;
        private final Interval[] offset;

        Affine(Stage earlier, Interval[][] matrix, Interval[] offset) {
            this.earlier = earlier;
            this.matrix = matrix;
            this.offset = offset;
        }

        @Override
        public boolean isContinuous() {
            return earlier.isContinuous();
        }

        @Override
        public boolean rejects() {
            return earlier.rejects();
        }

        @Override
        public List<Part> enclose(List<Polynomial> base, Enclosing context) {
            return earlier.enclose(base, context).stream()
                    .map(part -> Parts.affine(part, matrix, offset))
                    .toList();
        }

        @Override
        public Optional<List<Interval>> apply(List<Interval> point, Scales scales) {
            return earlier.apply(point, scales).map(x -> {
                List<Interval> image = new ArrayList<>();
                for (int i = 0; i < matrix.length; i++) {
                    image.add(Arithmetic.intervals().affine(offset[i], List.of(matrix[i]), x));
                }
                return image;
            });
        }
    }

    /** Keeps the x whose product with the normal is at most the offset. */
    final class Cut implements Stage {
        private final Stage earlier;
        private final Interval[] normal;
        private final Interval offset;

        Cut(Stage earlier, Interval[] normal, Interval offset) {
            this.earlier = earlier;
            this.normal = normal;
            this.offset = offset;
        }

        @Override
        public boolean isContinuous() {
            return earlier.isContinuous();
        }

        @Override
        public boolean rejects() {
            return true;
        }

        @Override
        public List<Part> enclose(List<Polynomial> base, Enclosing context) {
            return earlier.enclose(base, context).stream()
                    .flatMap(part -> Parts.cut(part, new Interval[][] {normal}, new Interval[] {offset}).stream())
                    .toList();
        }

        @Override
        public Optional<List<Interval>> apply(List<Interval> point, Scales scales) {
            return earlier.apply(point, scales).filter(x -> {
                Interval value = Arithmetic.intervals().affine(Interval.ZERO, List.of(normal), x);
                boolean sharp = scales.isSharp(this, 0, value.plus(Interval.around(0, offset.radius())));
                return scales.meets(this, 0, value, Interval.NON_POSITIVE.plus(offset))
                        && (sharp || value.upper() <= offset.lower());
            });
        }
    }

    /** A sum, product or intersection. Each operand reads its own coordinates of the base. */
    final class Combined implements Stage {
        private final Operation operation;
        private final List<StagedSet> operands;

        Combined(Operation operation, List<StagedSet> operands) {
            this.operation = operation;
            this.operands = operands;
        }

        @Override
        public boolean isContinuous() {
            return operands.stream().allMatch(each -> each.stage().isContinuous());
        }

        @Override
        public boolean rejects() {
            return operation == Operation.INTERSECTION
                    || operands.stream().anyMatch(each -> each.stage().rejects());
        }

        @Override
        public List<Part> enclose(List<Polynomial> base, Enclosing context) {
            List<Part> combined = List.of();
            int start = 0;
            for (StagedSet operand : operands) {
                int end = start + operand.base().dimension();
                List<Part> parts = operand.stage().enclose(base.subList(start, end), context);
                combined = start == 0
                        ? parts
                        : combined.stream()
                                .flatMap(left -> parts.stream().flatMap(right -> join(left, right).stream()))
                                .toList();
                start = end;
            }
            return combined;
        }

        private Optional<Part> join(Part left, Part right) {
            if (operation == Operation.INTERSECTION) {
                Part explicit = Parts.withExplicitErrors(left);
                return Parts.intersect(explicit, explicit, right);
            }
            return Optional.of(
                    operation == Operation.SUM ? Parts.sum(List.of(left, right)) : Parts.product(List.of(left, right)));
        }

        @Override
        public Optional<List<Interval>> apply(List<Interval> point, Scales scales) {
            List<Interval> combined = new ArrayList<>();
            boolean kept = true;
            int start = 0;
            for (StagedSet operand : operands) {
                int end = start + operand.base().dimension();
                Optional<List<Interval>> x = operand.stage().apply(point.subList(start, end), scales);
                // The other operands are evaluated all the same, since their scales are learnt from it.
                kept = kept && x.isPresent() && join(combined, x.get(), scales);
                start = end;
            }
            return kept ? Optional.of(combined) : Optional.empty();
        }

        private boolean join(List<Interval> combined, List<Interval> x, Scales scales) {
            if (combined.isEmpty() || operation == Operation.PRODUCT) {
                return combined.addAll(x);
            }
            boolean equal = true;
            for (int i = 0; i < x.size(); i++) {
                if (operation == Operation.SUM) {
                    combined.set(i, combined.get(i).plus(x.get(i)));
                } else {
                    equal &= scales.meets(this, i, combined.get(i), x.get(i));
                    equal &= scales.isSharp(this, 2 * i, combined.get(i));
                    equal &= scales.isSharp(this, 2 * i + 1, x.get(i));
                }
            }
            return equal;
        }
    }
}
