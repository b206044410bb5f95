/** File formats. Nothing here knows hydrology. */
@Internal
package org.thalweg.io;

import org.thalweg.Internal;
