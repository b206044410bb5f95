/** Forecasts: an ensemble of any model that is corrected by observations as it is stepped. */
package org.thalweg.forecast;
