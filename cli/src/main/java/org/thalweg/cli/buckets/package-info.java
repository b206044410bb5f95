/** The command that scores MNiShed set-ups. */
@Internal
package org.thalweg.cli.buckets;

import org.thalweg.Internal;
