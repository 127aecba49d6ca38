package org.hpz.core.internal.program;

import java.util.List;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Operator;
import org.jspecify.annotations.Nullable;

/** An operator whose enclosure gets tighter if a set is cut at one of its kinks or jumps. */
public interface Kinked extends Operator {
    /** Returns a case distinction at the kink that costs {@link #enclose} most, or null if none costs anything. */
    @Nullable
    Fork fork(List<Polynomial> arguments);

    /**
     * A case distinction.
     *
     * @param value the quantity on whose sign it rests
     * @param below encloses the operator wherever the value is at most zero
     * @param above encloses the operator wherever the value is at least zero
     */
    record Fork(Polynomial value, Operator below, Operator above) {}
}
