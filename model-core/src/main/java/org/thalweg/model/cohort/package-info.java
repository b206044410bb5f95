/** The members of an ensemble, taking their steps together, each under weather of its own. */
@Internal
package org.thalweg.model.cohort;

import org.thalweg.Internal;
