/** Rivers as a model of their own, fed with series or by a coupler. */
@Internal
package org.thalweg.routing.alone;

import org.thalweg.Internal;
