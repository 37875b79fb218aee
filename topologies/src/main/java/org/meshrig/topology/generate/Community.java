package org.meshrig.topology.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.meshrig.input.Spelling;

/** The real networks that generated ones can resemble: Ninux Rome, and FunkFeuer Graz and Wien in 2014. */
public enum Community {
    NINUX(0.39, -2.01, 1.26, 3.4, 0, "65 24 15 8 5 1 4 2 1 0 0 1"),
    FFGRAZ(0.28, -0.45, 1.32, 9.6, 0.7, "68 26 17 11 3 6 2 3 2 1 2 1 0 0 0 2"),
    FFWIEN(0.51, -0.75, 1.43, 8.1, 0.6, "86 47 35 23 13 9 9 4 1 4 0 1 1 0 0 1 0 1 0 0 1 0 0 1");

    private final double perfectShare;
    private final double logMean;
    private final double logDeviation;
    private final double worstEtx;
    private final double triangleShare;
    private final String nodesByDegree;

    /**
     * @param perfectShare the share of links with an ETX of exactly 1
     * @param logMean the mean of ln(ETX - 1) over the other links
     * @param triangleShare how often a further link closes a triangle, chosen to give about the real clustering
     * @param nodesByDegree how many nodes have degree 1, 2 and so on
     */
    Community(
            double perfectShare,
            double logMean,
            double logDeviation,
            double worstEtx,
            double triangleShare,
            String nodesByDegree) {
        this.perfectShare = perfectShare;
        this.logMean = logMean;
        this.logDeviation = logDeviation;
        this.worstEtx = worstEtx;
        this.triangleShare = triangleShare;
        this.nodesByDegree = nodesByDegree;
    }

    public static Community named(String word) {
        List<String> words = Stream.of(values())
                .map(community -> community.name().toLowerCase(Locale.ROOT))
                .toList();
        return values()[words.indexOf(Spelling.require("network", word.toLowerCase(Locale.ROOT), words))];
    }

    /** The size of the real network. */
    public int nodes() {
        return Arrays.stream(histogram()).sum();
    }

    /** At index d, the share of nodes with degree d or more. The last entry is 0. */
    double[] shareWithAtLeast() {
        int[] histogram = histogram();
        double[] shares = new double[histogram.length + 2];
        for (int degree = histogram.length; degree >= 1; degree--) {
            shares[degree] = shares[degree + 1] + histogram[degree - 1] / (double) nodes();
        }
        return shares;
    }

    double triangleShare() {
        return triangleShare;
    }

    /** To three decimals, as olsrd prints it. */
    double drawEtx(Random random) {
        if (random.nextDouble() < perfectShare) {
            return 1;
        }
        double etx;
        do {
            etx = 1 + StrictMath.exp(logMean + logDeviation * random.nextGaussian());
        } while (etx > worstEtx);
        return Math.round(etx * 1000) / 1000.0;
    }

    private int[] histogram() {
        return Stream.of(nodesByDegree.split(" ", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
