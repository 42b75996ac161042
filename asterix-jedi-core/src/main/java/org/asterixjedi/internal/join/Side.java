package org.asterixjedi.internal.join;

/** The part that a row plays in a join. A join with one input takes its rows as {@link #LEFT}. */
public enum Side {
    LEFT,
    RIGHT
}
