/** The commands {@code forecast} and {@code hindcast}. */
@Internal
package org.thalweg.cli.forecast;

import org.thalweg.Internal;
