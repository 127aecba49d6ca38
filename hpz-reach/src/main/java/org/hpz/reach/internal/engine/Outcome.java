package org.hpz.reach.internal.engine;

import java.util.List;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;

/**
 * What an engine found.
 *
 * @param steps the steps that it bounded, from step 0
 * @param properties one verdict for each property of the job's model, if they were asked for
 */
public record Outcome(List<StepResult> steps, List<PropertyResult> properties, List<String> warnings) {}
