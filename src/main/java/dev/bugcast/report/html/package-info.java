/** The pages: reports, the front page of the service, and JUnit XML. */
@NullMarked
package dev.bugcast.report.html;

import org.jspecify.annotations.NullMarked;
