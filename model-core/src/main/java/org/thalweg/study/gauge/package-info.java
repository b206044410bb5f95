/** A gauge's record as the analyses take it, and the model that its priors describe. */
@Internal
package org.thalweg.study.gauge;

import org.thalweg.Internal;
