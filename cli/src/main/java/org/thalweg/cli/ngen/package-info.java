/** The commands that write and check a set-up for ngen. */
@Internal
package org.thalweg.cli.ngen;

import org.thalweg.Internal;
