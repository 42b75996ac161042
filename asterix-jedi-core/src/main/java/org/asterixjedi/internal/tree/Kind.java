package org.asterixjedi.internal.tree;

/** The four node types of a JSON tree. A multiset is an {@link #ARRAY} whose children have no order. */
public enum Kind {
    OBJECT,
    ARRAY,
    KEY,
    LITERAL
}
