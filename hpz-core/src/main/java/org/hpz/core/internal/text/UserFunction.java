package org.hpz.core.internal.text;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;

/** A function that a model brings along: a table or a network. */
public interface UserFunction {
    String name();

    int inputs();

    int outputs();

    /** Returns all results for as many arguments as it has inputs. */
    List<Expr> apply(List<Expr> arguments);

    /** The function that calls one operator. */
    record OfOperator(Operator operator) implements UserFunction {
        @Override
        public String name() {
            return operator.name();
        }

        @Override
        public int inputs() {
            return operator.inputs();
        }

        @Override
        public int outputs() {
            return operator.outputs();
        }

        @Override
        public List<Expr> apply(List<Expr> arguments) {
            return IntStream.range(0, outputs())
                    .mapToObj(output -> Expr.call(operator, arguments, output))
                    .toList();
        }
    }
}
