/** The Example Curves node. */
package org.dfpca.knime.example;
