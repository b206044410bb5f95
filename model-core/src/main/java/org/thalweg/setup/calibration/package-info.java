/** The {@code calibration} block, and what each kind of config brings to a calibration. */
@Internal
package org.thalweg.setup.calibration;

import org.thalweg.Internal;
