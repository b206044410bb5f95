/** Maps that a calibration fits: a value for each cell, and what all such maps share. */
@Internal
package org.thalweg.gridded.fitted;

import org.thalweg.Internal;
