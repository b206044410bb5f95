/** Statistics of discharge records: goodness of fit, recessions and timescales. NaN is a gap. */
package org.thalweg.analysis;
