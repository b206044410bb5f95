/** The one HTML page, needing nothing beside it, that shows a run or a calibration. */
@Internal
package org.thalweg.report;

import org.thalweg.Internal;
