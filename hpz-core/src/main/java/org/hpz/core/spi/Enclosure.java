package org.hpz.core.spi;

import java.util.List;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;

/**
 * Encloses the image of a set under a nonlinear map. Unions and constraints are handled by the caller, so an enclosure
 * sees only the rows of one part. One instance is used by many threads at once.
 */
public interface Enclosure {
    /**
     * Returns one row for each result of the map.
     *
     * <p>For all factors, and all arguments that the given rows allow at those factors and at which the map is defined,
     * each result must be allowed by its row at the same factors. The rows may use new factors too; then some value of
     * those must do for all rows together. A result that cannot be bounded is a constant row with an unbounded range.
     *
     * @throws org.hpz.core.InputException if this enclosure cannot handle such a map
     */
    List<Polynomial> enclose(List<Polynomial> arguments, VectorFunction map);
}
