package org.hpz.reach.internal.model;

import org.jspecify.annotations.Nullable;

/** What a backward run starts from and stays in. Each is null unless the model gives it. */
public record Destination(@Nullable Domain target, @Nullable Domain domain) {
    public static final Destination NONE = new Destination(null, null);
}
