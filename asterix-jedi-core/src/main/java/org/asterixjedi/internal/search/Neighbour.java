package org.asterixjedi.internal.search;

/** A document that a search in memory has found, by its position. The nearest sorts first, and then the earliest. */
public record Neighbour(int document, double rankKey) implements Comparable<Neighbour> {
    @Override
    public int compareTo(Neighbour other) {
        return rankKey == other.rankKey ? Integer.compare(document, other.document) : rankKey < other.rankKey ? -1 : 1;
    }
}
