/** Times the command line on large simulated files. */
package org.dfpca.benchmarks.files;
