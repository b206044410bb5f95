/**
 * Runs, calibrations and batches, from a config to a folder of results. Front ends only call it.
 */
@Internal
package org.thalweg.study;

import org.thalweg.Internal;
