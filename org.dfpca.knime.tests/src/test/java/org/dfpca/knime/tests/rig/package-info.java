/** Builds and runs workflows in KNIME as a user would: through its registry, settings and ports. */
package org.dfpca.knime.tests.rig;
