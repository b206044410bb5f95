/**
 * Flood routing by autoregressive moving-average (ARMA) responses, after HydPy's {@code arma}
 * model. The unit of time is one step everywhere.
 */
package org.thalweg.routing.arma;
