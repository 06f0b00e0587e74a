/** The {@code dfpca} command: options and files round the steps of {@code org.dfpca.table}. */
package org.dfpca.cli;
