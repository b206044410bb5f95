/** What a model takes from files: series in time, and the places that they belong to. */
@Internal
package org.thalweg.forcing;

import org.thalweg.Internal;
