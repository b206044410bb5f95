/**
 * The points at which a sensitivity analysis runs a model, and the indices that it makes of them.
 */
@Internal
package org.thalweg.calibration.sensitivity;

import org.thalweg.Internal;
