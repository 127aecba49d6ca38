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
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Reduction;
import org.junit.jupiter.api.Test;

/** The contracts pass sound plug-ins, and catch the mistakes that an author is likely to make. */
class PluginContractsTest {
    private static final Enclosure BOXES = (arguments, map) ->
            map.range(arguments.stream().map(Polynomial::range).toList()).stream()
                    .map(Polynomial::constant)
                    .toList();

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
