/** What people and CI servers read: the HTML report, the Markdown summary and JUnit XML. */
@NullMarked
package org.meshrig.report;

import org.jspecify.annotations.NullMarked;
