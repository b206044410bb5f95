/**
 * Minimises any function that has a gradient, within bounds. The caller asks for a point and tells
 * what it found there, so it decides how functions are evaluated, and may run many descents side by
 * side.
 */
@Internal
package org.thalweg.calibration.descent;

import org.thalweg.Internal;
