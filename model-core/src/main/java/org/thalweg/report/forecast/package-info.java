/** The pages of a forecast and of a hindcast. */
@Internal
package org.thalweg.report.forecast;

import org.thalweg.Internal;
