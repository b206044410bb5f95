/** What the YAML files of all families share. */
@Internal
package org.thalweg.setup.config;

import org.thalweg.Internal;
