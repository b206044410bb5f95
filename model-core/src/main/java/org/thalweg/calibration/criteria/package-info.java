/** The formulas that turn a run and its observations into a number to minimise. */
@Internal
package org.thalweg.calibration.criteria;

import org.thalweg.Internal;
