/**
 * Searches for the parameters that fit a model to observations, written once for every family.
 *
 * <p>A {@link org.thalweg.calibration.Calibration} minimises an {@link
 * org.thalweg.calibration.Objective} over a {@link org.thalweg.calibration.SearchSpace}. Each
 * method is a function of its seed and of the objective values that it is told, and asks for them
 * in batches whose size is a setting. So the number of threads cannot change a result, and a search
 * resumes by being told the saved values again.
 */
package org.thalweg.calibration;
