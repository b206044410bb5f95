/** The commands that analyse a record of discharge without running a model. */
@Internal
package org.thalweg.cli.analysis;

import org.thalweg.Internal;
