package org.thalweg.forecast;

import java.util.BitSet;

/**
 * One observation that has passed the screen.
 *
 * @param variance of its error
 * @param predicted each member's counterpart, which a filter may change
 * @param nodes the rivers above a gauge; none for a store
 * @param output the states of that gauge's {@link OutputError}; none for a store
 */
record Evidence(
    double value,
    double variance,
    double[] predicted,
    Influence influence,
    BitSet nodes,
    double[][] output) {}
