/** The calibrate command. */
@Internal
package org.thalweg.cli.calibrate;

import org.thalweg.Internal;
