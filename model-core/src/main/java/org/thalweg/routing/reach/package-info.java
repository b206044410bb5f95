/** River networks whose reaches each have an ARMA response. */
@Internal
package org.thalweg.routing.reach;

import org.thalweg.Internal;
