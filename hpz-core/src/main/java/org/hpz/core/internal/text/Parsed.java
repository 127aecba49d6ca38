package org.hpz.core.internal.text;

/** What a text or a name stands for: numbers or conditions. */
public sealed interface Parsed permits Entries, Clauses {}
