/** MNiShed's own files, and the Thalweg YAML that names them. */
@Internal
package org.thalweg.setup.mnished;

import org.thalweg.Internal;
