package org.hpz.reach.internal.flow;

import java.math.BigDecimal;
import java.math.MathContext;

/** A leaf cannot be followed any further. The message says why, as a clause. */
final class Obstruction extends RuntimeException {
    private static final long serialVersionUID = 1;

    Obstruction(String why) {
        super(why, null, false, false);
    }

    static Obstruction ofJumps(double time) {
        return new Obstruction("jumps may pile up near t = " + rounded(time));
    }

    static Obstruction ofEscape(double time) {
        return new Obstruction("a solution may escape to infinity or meet a pole near t = " + rounded(time));
    }

    static Obstruction ofWidth(double time) {
        return new Obstruction("the enclosure has grown far too wide by t = " + rounded(time));
    }

    private static String rounded(double time) {
        return new BigDecimal(time)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
