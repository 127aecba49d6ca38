package org.hpz.reach;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * The work of a run's plug-ins, which remembers the run's subject. The components of a released record are part of its API, so
 * the subject travels inside this list.
 */
final class AnnotatedUsage extends AbstractList<Provenance.Usage> implements RandomAccess {
    final Subject subject;
    private final List<Provenance.Usage> usage;

    AnnotatedUsage(List<Provenance.Usage> usage, Subject subject) {
        this.usage = List.copyOf(usage);
        this.subject = subject;
    }

    @Override
    public Provenance.Usage get(int index) {
        return usage.get(index);
    }

    @Override
    public int size() {
        return usage.size();
    }
}
