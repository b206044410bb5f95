package org.thalweg.checkpoint;

import java.time.LocalDateTime;
import java.util.Map;

/**
 * What a checkpoint holds.
 *
 * @param date the instant at which the next step begins
 * @param variables the packed values of each stored variable, in the model's order
 */
record Snapshot(
    String family,
    String identity,
    LocalDateTime date,
    double[] parameters,
    Map<String, double[]> variables) {}
