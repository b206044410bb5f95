package org.thalweg.checkpoint;

import java.time.LocalDateTime;
import java.util.Map;

/**
 * What a checkpoint holds.
 *
 * @param date the instant at which the next step begins
 * @param variables the packed values of each stored variable, in the model's order
 * @param traits the set-up's; empty in format 1
 * @param derived what the model took from its whole record; empty in format 1
 */
record Snapshot(
    String family,
    String identity,
    LocalDateTime date,
    double[] parameters,
    Map<String, double[]> variables,
    Map<String, String> traits,
    Map<String, double[]> derived) {}
