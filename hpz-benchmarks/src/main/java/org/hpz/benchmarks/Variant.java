package org.hpz.benchmarks;

import org.hpz.reach.Pipeline;

/** A pipeline with the label under which its runs are reported. */
public record Variant(String label, Pipeline pipeline) {}
