package org.hpz.core.internal.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;

class GridTest {
    @Test
    void theCellOfAValueHoldsItEvenWhereTheQuotientUnderflows() {
        Grid grid = Grid.dyadic(new int[] {100});
        assertEquals(Interval.of(-0x1p100, 0), grid.sideAt(0, -Double.MIN_VALUE));
        assertEquals(Interval.of(0, 0x1p100), grid.sideAt(0, 0));
        assertEquals(Interval.of(0.75, 1), Grid.dyadic(new int[] {-2}).sideAt(0, 0.99));
    }

    @Test
    void aBoxFallsIntoOnePieceForEachCellThatItsInteriorMeets() {
        Grid grid = Grid.dyadic(new int[] {0, -1});
        List<List<Interval>> pieces = new ArrayList<>();
        CutBox box = CutBox.of(List.of(Interval.of(-0.5, 2), Interval.of(0, 1.25)));
        assertTrue(grid.allPieces(box, piece -> pieces.add(piece.box())));
        assertEquals(3 * 3, pieces.size());
        assertEquals(
                2.5 * 1.25,
                pieces.stream()
                        .mapToDouble(
                                piece -> piece.get(0).width() * piece.get(1).width())
                        .sum());
        assertFalse(grid.allPieces(box, piece -> piece.box().get(0).lower() < 1));
    }

    @Test
    void noPlaneFallsOnTheValuesOfACounter() {
        for (int last = 1; last <= 64; last++) {
            CutBox values = CutBox.of(List.of(Interval.of(0, last)));
            int end = last;
            assertTrue(Grid.over(values, 16).allPieces(values, piece -> {
                double upper = piece.box().get(0).upper();
                return upper == end || upper != Math.rint(upper);
            }));
        }
    }

    @Test
    void aSideThatIsOnlyRoundingIsNotDivided() {
        CutBox box = CutBox.of(List.of(Interval.of(1, Math.nextUp(1.0)), Interval.of(0, 1)));
        List<CutBox> pieces = new ArrayList<>();
        Grid.over(box, 8).allPieces(box, pieces::add);
        assertEquals(8, pieces.size());
    }
}
