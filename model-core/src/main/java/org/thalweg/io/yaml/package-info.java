/** YAML configs, read into nodes that remember their file, line and key. */
@Internal
package org.thalweg.io.yaml;

import org.thalweg.Internal;
