/**
 * The contract between the model families and everything that drives them.
 *
 * <p>A {@link org.thalweg.model.Setup} is what was loaded and checked; it makes {@link
 * org.thalweg.model.Model}s, which own their state and declare each {@link
 * org.thalweg.model.Variable} once. BMI, result files, checkpoints and calibration read only these
 * declarations.
 */
package org.thalweg.model;
