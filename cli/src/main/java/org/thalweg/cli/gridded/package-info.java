/** The commands that write configs. */
@Internal
package org.thalweg.cli.gridded;

import org.thalweg.Internal;
