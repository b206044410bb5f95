/**
 * The water balance of an mHM cell (Samaniego et al. 2010, Water Resour. Res. 46, W05523; Kumar et
 * al. 2013, Water Resour. Res. 49, 360-379).
 *
 * <p>Each process owns its stores and fluxes, in mm and mm per step. Its loops are short and free
 * of branches, because only such loops are vectorised by C2: a condition is written as a minimum or
 * maximum. Each loop has a method to itself, so that it is compiled on its own.
 */
@Internal
package org.thalweg.gridded.cell;

import org.thalweg.Internal;
