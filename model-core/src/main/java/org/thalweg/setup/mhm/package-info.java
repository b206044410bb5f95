/** An mHM set-up as a project and as a calibration. */
@Internal
package org.thalweg.setup.mhm;

import org.thalweg.Internal;
