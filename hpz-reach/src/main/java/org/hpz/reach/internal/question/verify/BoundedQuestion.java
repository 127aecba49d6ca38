package org.hpz.reach.internal.question.verify;

import java.util.List;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.Question;

/** Decides the memoryless properties with a finite window together, and bounds the model's steps even if there are none. */
final class BoundedQuestion implements Question {
    private final ModelData model;
    private Outcome best = new Outcome(List.of(), List.of(), List.of(), Stop.WORK);

    BoundedQuestion(ModelData model, List<Property> properties) {
        this.model =
                model.with(properties.stream().mapToInt(Property::to).reduce(model.steps(), Math::max), properties);
    }

    @Override
    public boolean advance(Job job) {
        Outcome outcome = Horizons.inThisHeap().verify(job.about(model, job.keepSets()));
        best = best.steps().isEmpty() && best.properties().isEmpty() ? outcome : outcome.withBestOf(best);
        return outcome.isCutShort();
    }

    @Override
    public List<PropertyResult> results() {
        return best.properties();
    }

    Outcome outcome() {
        return best;
    }

    int lastStep() {
        return model.steps();
    }
}
