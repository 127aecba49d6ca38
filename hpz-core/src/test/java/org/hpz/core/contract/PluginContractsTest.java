package org.hpz.core.contract;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;
import org.hpz.core.spi.SupportBound;
import org.junit.jupiter.api.Test;

/** The contracts pass sound plug-ins, and catch the mistakes that an author is likely to make. */
class PluginContractsTest {
    private static final Enclosure BOXES = (arguments, map) ->
            map.range(arguments.stream().map(Polynomial::range).toList()).stream()
                    .map(Polynomial::constant)
                    .toList();

    private static final Reduction IDENTITY = (set, maxTerms) -> set;

    @Test
    void boxesPass() {
        EnclosureContract contract = contract(BOXES);
        contract.enclosesAffineMapsWithTheirRounding();
        contract.enclosesPolynomialsWithTheirRounding();
        contract.enclosesKinksAndJumps();
        contract.enclosesEachFunctionWhereItIsDefined();
        contract.enclosesQuotientsAndRealPowersAcrossPoles();
        contract.survivesOverflowAndUnboundedArguments();
        contract.enclosesReluNetworksWithTheirRounding();
        contract.enclosesNetworksOnEachSideOfAFork();
        contract.enclosesSmoothNetworks();
    }

    @Test
    void anEnclosureThatEvaluatesANetworkAtTheCentreFails() {
        Enclosure centred = (arguments, map) -> BOXES.enclose(
                arguments.stream()
                        .map(row -> Polynomial.constant(Interval.point(row.coefficient(0))))
                        .toList(),
                map);
        assertThrows(AssertionError.class, contract(centred)::enclosesReluNetworksWithTheirRounding);
        assertThrows(AssertionError.class, contract(centred)::enclosesNetworksOnEachSideOfAFork);
        assertThrows(AssertionError.class, contract(centred)::enclosesSmoothNetworks);
    }

    @Test
    void anEnclosureThatRoundsToNearestFails() {
        Enclosure nearest = (arguments, map) -> BOXES.enclose(arguments, map).stream()
                .map(row -> row.error() < 1e-14
                        ? Polynomial.constant(Interval.point(row.range().midpoint()))
                        : row)
                .toList();
        assertThrows(AssertionError.class, contract(nearest)::enclosesPolynomialsWithTheirRounding);
    }

    @Test
    void anEnclosureThatTiesAllErrorsToOneFactorFails() {
        Enclosure tied = (arguments, map) -> {
            Basis one = Basis.linear(List.of(Factor.continuous()));
            return BOXES.enclose(arguments, map).stream()
                    .map(row -> Polynomial.of(one, new double[] {row.coefficient(0), row.error()}, 1e-12))
                    .toList();
        };
        assertThrows(AssertionError.class, contract(tied)::enclosesResultsThatShareATerm);
    }

    @Test
    void anEnclosureThatSaysNothingFails() {
        Enclosure vacuous = (arguments, map) -> List.of(Polynomial.constant(Interval.ENTIRE));
        assertThrows(AssertionError.class, contract(vacuous)::boundsTheImageOfASmallSet);
    }

    @Test
    void theIdentityPasses() {
        ReductionContract contract = contract(part -> part);
        contract.keepsThePointsOfOnePart();
        contract.keepsThePointsOfConstrainedSets();
        contract.keepsThePointsOfTinyAndHugeSets();
    }

    @Test
    void aReductionThatLosesAGeneratorFails() {
        ReductionContract contract = contract(part -> part.withRows(part.rows().stream()
                .map(row -> Polynomial.of(
                        row.basis(),
                        Arrays.copyOf(row.coefficients(), row.basis().size() - 1),
                        row.error()))
                .toList()));
        assertThrows(AssertionError.class, contract::keepsThePointsOfOnePart);
    }

    @Test
    void aReductionThatTightensAConstraintFails() {
        ReductionContract contract = contract(part -> {
            List<Constraint> moved = new ArrayList<>();
            part.constraints().forEach(c -> moved.add(new Constraint(c.row().plus(Interval.point(0.05)), c.bounds())));
            return new Part(part.values(), moved);
        });
        assertThrows(AssertionError.class, contract::keepsThePointsOfConstrainedSets);
    }

    @Test
    void aReductionThatLosesAPartFails() {
        ReductionContract contract =
                reductionContract((set, terms) -> Hpz.of(set.parts().get(0)));
        assertThrows(AssertionError.class, contract::keepsThePointsOfUnions);
    }

    @Test
    void aMergeThatDropsThePartsBeyondItsLimitFails() {
        ReductionContract contract = merging((set, maxParts, context) -> Hpz.of(
                set.dimension(),
                set.parts().subList(0, Math.min(maxParts, set.parts().size()))));
        assertThrows(AssertionError.class, contract::mergesAndKeepsThePoints);
        assertThrows(AssertionError.class, contract::gridsAndKeepsThePoints);
        assertThrows(AssertionError.class, contract::mergesAndGridsTinyAndHugeSets);
    }

    @Test
    void aMergeThatKeepsTooManyPartsFails() {
        ReductionContract contract = merging((set, maxParts, context) -> set);
        contract.gridsAndKeepsThePoints();
        assertThrows(AssertionError.class, contract::mergesAndKeepsThePoints);
    }

    @Test
    void aMergeThatDropsUnboundedPartsFails() {
        ReductionContract contract = merging((set, maxParts, context) -> {
            List<Part> bounded = set.parts().stream()
                    .filter(part -> part.values().get(0).range().isBounded())
                    .toList();
            return IDENTITY.merge(Hpz.of(set.dimension(), bounded), maxParts, context);
        });
        contract.mergesAndKeepsThePoints();
        assertThrows(AssertionError.class, contract::mergesAndGridsUnboundedSets);
    }

    @Test
    void aMergeThatReturnsWhatItHasWhenTimeIsUpFails() {
        ReductionContract contract = merging((set, maxParts, context) -> Hpz.of(
                set.dimension(),
                set.parts().stream()
                        .takeWhile(part -> !context.budget().isExpired())
                        .toList()));
        assertThrows(AssertionError.class, contract::keepsThePointsWhereverTheBudgetExpires);
    }

    @Test
    void aSolverThatPreparesNothingPasses() {
        SolverContract contract = solverContract((set, budget) -> new BranchAndBound().check(set, budget));
        contract.preparedPartsKeepPlantedPoints();
        contract.preparedTaylorModelsKeepPlantedPoints();
        contract.preparedPartsReachTheirGoalsAndTolerances();
        contract.preparedPartsAreShownToBeEmpty();
    }

    @Test
    void aPreparedPartThatClaimsEveryGoalFails() {
        SolverContract contract = maximizing((part, row, goal, found) ->
                Double.isFinite(goal) ? SupportBound.of(goal, Emptiness.Rigor.PROVED) : found);
        assertThrows(AssertionError.class, contract::preparedPartsKeepPlantedPoints);
        assertThrows(AssertionError.class, contract::preparedTaylorModelsKeepPlantedPoints);
        assertThrows(AssertionError.class, contract::preparedPartsReachTheirGoalsAndTolerances);
    }

    @Test
    void aPreparedPartThatForgetsFurtherFactorsFails() {
        SolverContract contract = maximizing((part, row, goal, found) -> {
            int known = part.values().get(0).basis().size();
            return SupportBound.of(found.bound() - Math.abs(row.coefficient(known)), found.rigor());
        });
        assertThrows(AssertionError.class, contract::preparedPartsReachTheirGoalsAndTolerances);
    }

    @Test
    void multipliersOfTheWrongSignFail() {
        SolverContract contract = maximizing((part, row, goal, found) -> found.withMultipliers(
                Arrays.stream(found.multipliers()).map(y -> -y).toArray()));
        assertThrows(AssertionError.class, contract::preparedTaylorModelsKeepPlantedPoints);
        assertThrows(AssertionError.class, contract::preparedPartsReachTheirGoalsAndTolerances);
    }

    private interface Merge {
        Hpz apply(Hpz set, int limit, ReductionContext context);
    }

    /** Returns the contract of a reduction that both merges and grids in this way. */
    private static ReductionContract merging(Merge merge) {
        return reductionContract(new Reduction() {
            @Override
            public Hpz reduce(Hpz set, int maxTerms) {
                return set;
            }

            @Override
            public Hpz merge(Hpz set, int maxParts, ReductionContext context) {
                return merge.apply(set, maxParts, context);
            }

            @Override
            public Hpz grid(Hpz set, int resolution, ReductionContext context) {
                return merge.apply(set, resolution, context);
            }
        });
    }

    private interface Slip {
        SupportBound apply(Part part, Polynomial row, double goal, SupportBound found);
    }

    /** Returns the contract of a solver whose prepared parts change the true bounds in this way. */
    private static SolverContract maximizing(Slip slip) {
        EmptinessSolver search = new BranchAndBound();
        return solverContract(new EmptinessSolver() {
            @Override
            public Emptiness check(Hpz set, Budget budget) {
                return search.check(set, budget);
            }

            @Override
            public PreparedPart prepare(Part part) {
                PreparedPart prepared = search.prepare(part);
                return new PreparedPart() {
                    @Override
                    public Emptiness check(Budget budget) {
                        return prepared.check(budget);
                    }

                    @Override
                    public SupportBound maximize(Polynomial row, double goal, double tolerance, Budget budget) {
                        return slip.apply(part, row, goal, prepared.maximize(row, goal, tolerance, budget));
                    }
                };
            }
        });
    }

    private static SolverContract solverContract(EmptinessSolver solver) {
        return new SolverContract() {
            @Override
            protected EmptinessSolver solver() {
                return solver;
            }
        };
    }

    private static EnclosureContract contract(Enclosure enclosure) {
        return new EnclosureContract() {
            @Override
            protected Enclosure enclosure() {
                return enclosure;
            }
        };
    }

    private static ReductionContract contract(UnaryOperator<Part> change) {
        return reductionContract((set, terms) ->
                Hpz.of(set.dimension(), set.parts().stream().map(change).toList()));
    }

    private static ReductionContract reductionContract(Reduction reduction) {
        return new ReductionContract() {
            @Override
            protected Reduction reduction() {
                return reduction;
            }
        };
    }
}
