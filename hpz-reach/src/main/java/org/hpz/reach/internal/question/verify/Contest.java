package org.hpz.reach.internal.question.verify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.bounds.Contradiction;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.question.Question;
import org.hpz.reach.internal.question.Verdicts;
import org.hpz.reach.internal.question.control.CellProof;

/** A question whose properties a {@link CellProof} may decide first. Both get the same work at each turn. */
final class Contest implements Question {
    private final Question engine;
    private final List<Property> properties;
    private final Map<Integer, CellProof> proofs = new TreeMap<>();
    private final BitSet proved = new BitSet();
    private boolean engineGoesOn = true;
    private long turn;

    /** Takes the question's properties, in the order of its results. */
    Contest(Question engine, List<Property> properties) {
        this.engine = engine;
        this.properties = properties;
    }

    @Override
    public boolean advance(Job job) {
        boolean first = turn == 0;
        turn = job.limited() ? job.allowance() : Verification.turnAfter(turn);
        Job share = first || !proofs.isEmpty() ? job.limitedTo(turn) : job;
        engineGoesOn = engineGoesOn && engine.advance(share);
        for (int i = 0; i < properties.size(); i++) {
            CellProof proof = !isOpen(i) ? null : first ? CellProof.of(job, properties.get(i)) : proofs.get(i);
            proofs.remove(i);
            if (proof != null && proof.advance(share)) {
                proofs.put(i, proof);
            } else if (proof != null && proof.isProved()) {
                proved.set(i);
            }
        }
        return !proofs.isEmpty()
                || (engineGoesOn && IntStream.range(0, properties.size()).anyMatch(this::isOpen));
    }

    private boolean isOpen(int index) {
        return !proved.get(index) && engine.results().get(index).verdict() == Verdict.UNKNOWN;
    }

    @Override
    public List<PropertyResult> results() {
        return joined(engine.results(), property -> Verdicts.safe(property.name(), null));
    }

    @Override
    public List<PropertyResult> conclude(Job job) {
        proofs.clear();
        return joined(
                proved.cardinality() == properties.size() ? engine.results() : engine.conclude(job),
                property -> evidence(property, job));
    }

    /** The engine's own proof has more to show, so it stands. */
    private List<PropertyResult> joined(List<PropertyResult> own, Function<Property, PropertyResult> onCells) {
        List<PropertyResult> verdicts = new ArrayList<>(own);
        proved.stream().forEach(i -> {
            if (own.get(i).verdict() == Verdict.UNSAFE) {
                throw new Contradiction("a trajectory breaks the property '"
                        + properties.get(i).name() + "', which was found to hold on cells");
            }
            if (own.get(i).verdict() == Verdict.UNKNOWN) {
                verdicts.set(i, onCells.apply(properties.get(i)));
            }
        });
        return verdicts;
    }

    private static PropertyResult evidence(Property property, Job job) {
        if (property.kind() == Property.Kind.EVENTUALLY) {
            return new ArrivalProof(job, property, CellProof::proves).result(List.of());
        }
        return new PropertyResult(
                property.name(),
                Verdict.SAFE,
                null,
                null,
                null,
                property.to() == Property.FOREVER
                        ? "cells between the model's thresholds hold the states of every step. They are not written"
                        : null);
    }
}
