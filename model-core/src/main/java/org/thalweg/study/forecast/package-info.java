/** Forecasts and hindcasts of a project, from its config to a folder of results. */
@Internal
package org.thalweg.study.forecast;

import org.thalweg.Internal;
