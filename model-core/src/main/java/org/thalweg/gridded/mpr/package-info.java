/**
 * Multiscale parameter regionalisation (Samaniego et al. 2010, Water Resour. Res. 46, W05523):
 * mHM's transfer functions at level 0, and their means at level 1.
 *
 * <p>Level 0 is visited once, to count what each cell holds. A parameter set then costs one
 * evaluation for each distinct soil or leaf class, and a weighted sum for each cell. The functions
 * are written on {@code Traced} numbers, which gives their derivatives too.
 */
@Internal
package org.thalweg.gridded.mpr;

import org.thalweg.Internal;
