package org.hpz.core.internal.lp;

/** The steps of the dual at which variables change their bound, with what each takes off the violation. */
final class Breakpoints {
    private final int[] variables;
    private final double[] steps;
    private final double[] gains;
    private int count;

    Breakpoints(int capacity) {
        variables = new int[capacity];
        steps = new double[capacity];
        gains = new double[capacity];
    }

    void clear() {
        count = 0;
    }

    void add(int variable, double step, double gain) {
        variables[count] = variable;
        steps[count] = step;
        gains[count++] = gain;
    }

    int variable(int position) {
        return variables[position];
    }

    /**
     * Finds, in linear time, the earliest breakpoint at which the gains add up to the violation, and moves the earlier
     * ones before it. Returns its position, or -1 if all the gains are too little.
     */
    int select(double violation) {
        int from = 0;
        int to = count;
        double left = violation;
        while (from < to) {
            swap((from + to) >>> 1, to - 1);
            double split = steps[to - 1];
            int middle = from;
            double gain = 0;
            for (int k = from; k < to - 1; k++) {
                if (steps[k] < split) {
                    gain += gains[k];
                    swap(k, middle++);
                }
            }
            swap(middle, to - 1);
            if (middle > from && gain >= left) {
                to = middle;
            } else if (gain + gains[middle] >= left || (middle == to - 1 && to < count)) {
                // The second case is a sum that was enough in another order of rounding.
                return middle;
            } else {
                left -= gain + gains[middle];
                from = middle + 1;
            }
        }
        return -1;
    }

    private void swap(int a, int b) {
        int variable = variables[a];
        variables[a] = variables[b];
        variables[b] = variable;
        double step = steps[a];
        steps[a] = steps[b];
        steps[b] = step;
        double gain = gains[a];
        gains[a] = gains[b];
        gains[b] = gain;
    }
}
