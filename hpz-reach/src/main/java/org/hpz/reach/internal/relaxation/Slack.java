package org.hpz.reach.internal.relaxation;

import java.util.Arrays;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/** How much the thickness of the envelopes costs a cone's results, laid on the gates whose ranges make them thick. */
public final class Slack {
    private final Relaxation relaxation;

    /** For each gate, what its range costs through curves and products. */
    private final double[] bends;

    /** For each gate, what its open sign costs through kinks and jumps. */
    private final double[] switches;

    /** For each such gate, the signs that a fork should set apart from the others. */
    private final int[] sides;

    private final double[] adjoints;

    /** Takes the weight of each result, which should be one over its width. */
    public Slack(Cone cone, double[] weights) {
        this.relaxation = cone.relaxation;
        this.bends = cone.newArray();
        this.switches = cone.newArray();
        this.sides = new int[switches.length];
        Arrays.fill(sides, Test.NEGATIVE);
        this.adjoints = cone.newArray();
        for (int i = 0; i < weights.length; i++) {
            adjoints[cone.results[i]] += weights[i];
        }
        for (int index = adjoints.length - 1; index > relaxation.circuit.columns; index--) {
            if (adjoints[index] > 0 && !relaxation.ranges[index].isPoint()) {
                pass(index, relaxation.circuit.gates[index], Math.min(adjoints[index], Relaxation.LARGEST));
            }
        }
    }

    private void pass(int index, Gate gate, double weight) {
        int form = relaxation.forms[index];
        int[] in = gate.operands();
        if (gate instanceof Gate.Choice choice && form == Relaxation.RANGE) {
            blameTest(choice.test, weight * relaxation.ranges[index].width());
            Test.Truth truth = relaxation.decide(choice.test);
            adjoints[in[0]] += truth == Test.Truth.FALSE ? 0 : weight;
            adjoints[in[1]] += truth == Test.Truth.TRUE ? 0 : weight;
        } else if (form >= 0) {
            adjoints[form] += weight;
        } else if (gate instanceof Gate.Indicator indicator) {
            blameTest(indicator.test, weight);
        } else if (gate instanceof Gate.Sum sum) {
            for (int i = 0; i < in.length; i++) {
                adjoints[in[i]] += weight * Math.abs(sum.middles[i]);
            }
        } else if (form == Relaxation.RANGE) {
            for (int operand : in) {
                adjoints[operand] += weight;
                bends[operand] += relaxation.ranges[operand].isPoint() ? 0 : weight * relaxation.ranges[index].width();
            }
        } else if (gate instanceof Gate.Product) {
            double cost = weight * 0.5 * relaxation.ranges[in[0]].width() * relaxation.ranges[in[1]].width();
            for (int side = 0; side < 2; side++) {
                adjoints[in[side]] += weight * relaxation.sizes[in[1 - side]];
                blameRange(in[side], 0.5 * cost);
            }
        } else {
            Envelope envelope = relaxation.envelope(index);
            adjoints[in[0]] += weight * Math.abs(envelope.above.slopes[0]);
            if (gate instanceof Gate.Relu) {
                switches[in[0]] += weight * envelope.thickness();
            } else {
                blameRange(in[0], 0.75 * weight * envelope.thickness());
            }
        }
    }

    /** The range of a function of one gate is that gate's doing. */
    private void blameRange(int index, double cost) {
        Gate gate = relaxation.circuit.gates[index];
        if (relaxation.forms[index] >= 0) {
            blameRange(relaxation.forms[index], cost);
        } else if (gate instanceof Gate.Indicator indicator) {
            blameTest(indicator.test, cost);
        } else if (gate instanceof Gate.Unary unary) {
            blameRange(unary.in[0], cost);
        } else {
            bends[index] += cost;
        }
    }

    private void blameTest(Test test, double cost) {
        Test.Sign open = firstOpen(relaxation, test);
        if (open != null) {
            switches[open.slot()] += cost;
            sides[open.slot()] = open.signs();
        }
    }

    /** Returns the first comparison that keeps a test open, if any. */
    public static Test.@Nullable Sign firstOpen(Relaxation relaxation, Test test) {
        if (relaxation.decide(test) != Test.Truth.UNKNOWN) {
            return null;
        }
        if (test instanceof Test.Junction junction) {
            for (Test operand : junction.operands()) {
                Test.Sign open = firstOpen(relaxation, operand);
                if (open != null) {
                    return open;
                }
            }
            return null;
        }
        return (Test.Sign) test;
    }

    /** Returns the number of gates. */
    public int gates() {
        return bends.length;
    }

    /** Returns about what halving a gate's range would gain, as a share of the results' widths. */
    public double ofRange(int gate) {
        return bends[gate];
    }

    /** Returns about what deciding a gate's sign would gain. */
    public double ofSign(int gate) {
        return switches[gate];
    }

    /** Returns the signs of a gate that a fork should set apart from the others. */
    public int side(int gate) {
        return sides[gate];
    }
}
