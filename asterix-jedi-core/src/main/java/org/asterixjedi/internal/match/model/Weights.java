package org.asterixjedi.internal.match.model;

import java.io.Serializable;
import java.util.List;
import org.asterixjedi.internal.match.compare.Finding;

/**
 * The log odds that each finding adds to a {@link Score}.
 *
 * @param start the score of a pair before any finding
 * @param fields by their numbers
 */
public record Weights(Score start, List<OfField> fields) implements Serializable {
    /** Equal words in unequal values say a little less than equal values do, as other words could have been the equal ones. */
    private static final double RARITY_OF_PART = 0.9;

    /**
     * The arrays have a value for each of a {@link Finding}'s levels.
     *
     * @param perRarity what the rarity of the shared words adds against chance
     * @param mostRarity how much rarity can count
     * @param isCompared whether any pair of the sample has had the field
     */
    @SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
    public record OfField(
            double[] againstRelatives,
            double[] againstChance,
            double perRarity,
            double[] mostRarity,
            boolean isCompared)
            implements Serializable {}

    /** The one function that scores a pair. */
    public Score score(List<Finding> findings) {
        double againstRelatives = start.againstRelatives();
        double againstChance = start.againstChance();
        for (Finding finding : findings) {
            OfField field = fields.get(finding.field());
            double rarity = Math.min(finding.rarity(), field.mostRarity[(int) finding.level()])
                    * (finding.level() == Finding.EQUAL ? 1 : RARITY_OF_PART);
            againstRelatives += weight(finding);
            againstChance += finding.share() * (finding.in(field.againstChance) + field.perRarity * rarity);
        }
        return new Score(againstRelatives, againstChance);
    }

    /** What each field adds against relatives, by its number. */
    public float[] byField(List<Finding> findings) {
        float[] weights = new float[fields.size()];
        for (Finding finding : findings) {
            weights[finding.field()] += (float) weight(finding);
        }
        return weights;
    }

    private double weight(Finding finding) {
        return finding.share() * finding.in(fields.get(finding.field()).againstRelatives);
    }
}
