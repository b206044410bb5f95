/** The YAML of a gridded model, whose cells may be of any family. */
@Internal
package org.thalweg.setup.gridded;

import org.thalweg.Internal;
