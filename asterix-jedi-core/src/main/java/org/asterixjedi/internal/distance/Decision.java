package org.asterixjedi.internal.distance;

/** The stage of the filter pipeline that settled whether two trees are within a threshold. */
public enum Decision {
    REJECTED_BY_SIZE,
    REJECTED_BY_LABELS,
    ACCEPTED_BY_UPPER_BOUND,
    ACCEPTED_BY_VERIFICATION,
    REJECTED_BY_VERIFICATION;

    public boolean isWithin() {
        return this == ACCEPTED_BY_UPPER_BOUND || this == ACCEPTED_BY_VERIFICATION;
    }

    public boolean passedLabelBound() {
        return this != REJECTED_BY_SIZE && this != REJECTED_BY_LABELS;
    }

    /** Whether it took the exact algorithm. */
    public boolean wasVerified() {
        return this == ACCEPTED_BY_VERIFICATION || this == REJECTED_BY_VERIFICATION;
    }
}
