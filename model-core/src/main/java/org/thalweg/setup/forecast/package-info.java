/** The {@code forecast} block of a config, and the ensemble weather that it names. */
@Internal
package org.thalweg.setup.forecast;

import org.thalweg.Internal;
