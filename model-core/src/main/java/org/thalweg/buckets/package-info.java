/**
 * Cascades of reservoirs with snow, frozen ground and lakes, after MNiShed 3.3 (Wickert,
 * doi:10.5281/zenodo.6787390). The step is one day; depths are in mm and fluxes in mm per day.
 *
 * <p>{@link org.thalweg.buckets.ScoringModel} runs and scores a {@link org.thalweg.buckets.Trial}
 * as MNiShed's {@code run_and_score} does.
 */
package org.thalweg.buckets;
