/** Many runs at once: basins, calibrations or the members of an ensemble. */
@Internal
package org.thalweg.cli.batch;

import org.thalweg.Internal;
