package org.hpz.reach.internal.format.document;

/** The most that a file may ask for. docs/models.md states each of these, and those of expressions. */
public final class Limits {
    public static final int STEPS = 1_000_000;

    /** For states, inputs, parameters and the coordinates of a set. */
    public static final int DIMENSION = 10_000;

    public static final int YAML_BYTES = 8 << 20;
    /** Lines and commas, which tell how many values a YAML text has before it is parsed. */
    static final int YAML_SEPARATORS = 1_000_000;

    /** For JSON and .mat files, which hold exported sets. */
    public static final int DATA_BYTES = 256 << 20;

    public static final int NESTING = 200;
    /** What aliases, and files that are used more than once, may add; in characters. */
    public static final int REPEATED = 4_000_000;

    public static final int FILE_DEPTH = 32;
    public static final int MATRIX_ENTRIES = 100_000_000;
    public static final int MODES_TIMES_STATES = 2_000_000;
    public static final int SUBSTEPS = 1000;
    /** The operations in one step of all flows, with their stages and substeps written out. */
    public static final int FLOW_OPERATIONS = 1_000_000;

    private Limits() {}
}
