package org.asterixjedi.internal.search;

/** A document that a search in memory has found, by its position. The nearest sorts first, and then the earliest. */
public record Neighbour(int document, double farness) implements Comparable<Neighbour> {
    @Override
    public int compareTo(Neighbour other) {
        return farness == other.farness ? Integer.compare(document, other.document) : farness < other.farness ? -1 : 1;
    }
}
