/** Tables in text files: read as people save them, and written so that they read back exactly. */
@Internal
package org.thalweg.io.csv;

import org.thalweg.Internal;
