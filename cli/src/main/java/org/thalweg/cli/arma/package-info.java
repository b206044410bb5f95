/** The command that shows how well ARMA coefficients fit a unit hydrograph. */
@Internal
package org.thalweg.cli.arma;

import org.thalweg.Internal;
